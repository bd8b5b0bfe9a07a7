// FAAST's printed forms.
#ifndef FAAST_DETAIL_PRINT_HPP
#define FAAST_DETAIL_PRINT_HPP

#include <ostream>
#include <string>

#include "value.hpp"

namespace FAAST {
namespace faast_detail {

/// Prints `[c0 c1 ...]`, where item(i) gives ci.
template <class Item> std::ostream& printItems(std::ostream& o, std::size_t count, Item item) {
    o << '[';
    for (std::size_t i = 0; i < count; i++) o << (i == 0 ? "" : " ") << item(i);
    return o << ']';
}

/// Prints a polynomial over F_p as NTL does.
template <class T> std::ostream& printList(std::ostream& o, const Words& words) {
    return printItems(o, words.size(), [&](std::size_t i) { return words[i]; });
}

/// NTL itself prints, so that GF2X::HexOutput applies.
template <> inline std::ostream& printList<GF2_Algebra>(std::ostream& o, const Words& words) {
    return o << fromWords<GF2_Algebra>(words);
}

/// Prints a sum of terms c*var^i. Zero terms and factors 1 are left out, and only scalars go without parentheses.
class SumPrinter {
public:
    SumPrinter(std::ostream& o, const std::string& var) : o_(o), var_(var) {}

    void scalarTerm(std::uint64_t c, std::size_t i) {
        if (c == 0) return;
        separate();
        const bool shown = c != 1 || i == 0;
        if (shown) o_ << c;
        monomial(shown, i);
    }

    /// `names` is what the coefficient's own print takes.
    template <class T, class Names> void term(const FieldElement<T>& c, const Names& names, std::size_t i) {
        if (c.isScalar()) return scalarTerm(call<std::uint64_t>(faast_element_to_scalar, raw(c)), i);
        separate();
        c.print(o_ << '(', names) << ')';
        monomial(true, i);
    }

    std::ostream& finish() { return empty_ ? o_ << '0' : o_; }

private:
    std::ostream& o_;
    const std::string& var_;
    bool empty_ = true;

    void separate() {
        if (!empty_) o_ << " + ";
        empty_ = false;
    }

    void monomial(bool afterFactor, std::size_t i) {
        if (i > 0) o_ << (afterFactor ? "*" : "") << var_;
        if (i > 1) o_ << '^' << i;
    }
};

} // namespace faast_detail
} // namespace FAAST

#endif

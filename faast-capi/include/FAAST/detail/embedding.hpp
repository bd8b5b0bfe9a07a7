// Conversions between an element and its coefficients one level down. Included by Field.hpp.
#ifndef FAAST_DETAIL_EMBEDDING_HPP
#define FAAST_DETAIL_EMBEDDING_HPP

#include "../Field.hpp"

namespace FAAST {
namespace faast_detail {

/// The one parent of the elements that have any, or null.
template <class T> const Field<T>* soleParent(const std::vector<FieldElement<T>>& v) {
    const Field<T>* parent = nullptr;
    for (const FieldElement<T>& e : v) {
        if (!raw(e)) continue;
        if (parent) requireSameField(*parent, e.parent());
        parent = &e.parent();
    }
    return parent;
}

} // namespace faast_detail

/// The coefficients of an element of this field, which `function` returns in the field `over`.
template <class T>
template <class Function>
std::vector<FieldElement<T>> Field<T>::split(Function function, const Element& e, const Field& over) const {
    prepareEmbedding();
    std::vector<Element> v;
    v.reserve(d / over.d);
    for (faast_element* coefficient : faast_detail::collect<faast_element*>(function, raw(e), d / over.d))
        v.push_back(Access::wrap(over, faast_detail::Handle<faast_element>(coefficient)));
    return v;
}

/// The element of this field that `function` makes of v, padded with zeros or cut to the degree over subField().
template <class T>
template <class Function>
FieldElement<T> Field<T>::join(Function function, const std::vector<Element>& v) const {
    prepareEmbedding();
    Element padding;
    std::vector<const faast_element*> handles(std::min<std::size_t>(v.size(), d / subField().d));
    for (std::size_t j = 0; j < handles.size(); j++) {
        if (!raw(v[j]) && !raw(padding)) padding = subField().zero();
        handles[j] = raw(v[j]) ? raw(v[j]) : raw(padding);
    }
    return faast_detail::element(*this, function, handle_.get(), handles.data(), handles.size());
}

/// Writes e on the powers of its parent's primitiveElement(), with coefficients in its subField().
/// As in FAAST, there are no trailing zeros over F_p, and elsewhere one coefficient for a scalar and p for the rest.
template <class T> void pushDown(const FieldElement<T>& e, std::vector<FieldElement<T>>& v) {
    if (!faast_detail::raw(e)) return v.clear();
    const Field<T>& sub = e.parent().subField();
    const bool scalar = e.isScalar();
    v = e.parent().split(faast_element_push_down, e, sub);
    if (sub.isPrimeField()) {
        while (!v.empty() && v.back().isZero()) v.pop_back();
    } else if (scalar) {
        v.resize(1);
    }
}

/// The inverse of pushDown, into the overField() of the elements of v. Without any parent, e is the parentless zero.
template <class T> void liftUp(const std::vector<FieldElement<T>>& v, FieldElement<T>& e) {
    const Field<T>* parent = faast_detail::soleParent(v);
    e = parent ? parent->overField().join(faast_element_lift_up, v) : FieldElement<T>();
}

template <class T> void Field<T>::toBivariate(const Element& e, std::vector<Element>& v) const {
    if (!raw(e)) return v.clear();
    const Field& upper = e.parent();
    if (stem_->over_ != upper.stem_) throw IllegalCoercionException();
    if (upper == *upper.stem_) {
        pushDown(e, v);
    } else if (e.isZero()) {
        v.clear();
    } else {
        v = upper.split(faast_element_to_bivariate, e, *upper.ground_);
    }
    for (Element& coefficient : v) coefficient >>= *this;
}

template <class T> void Field<T>::toUnivariate(const std::vector<Element>& v, Element& e) const {
    const Field* parent = faast_detail::soleParent(v);
    const bool native = faast_detail::nativeConventions();
    // On the stem FAAST lifts from whichever level the coefficients are in.
    if (!native && this == stem_ && (!parent || parent->stem_->over_)) return liftUp(v, e);
    if (parent && parent->stem_->over_ != stem_) throw IllegalCoercionException();
    if (native) {
        e = parent ? join(faast_element_from_bivariate, v) : Element();
        return;
    }
    // Every coefficient counts: Horner's rule on blocks of p, at the p-th power of the generator.
    const std::size_t block = d / subField().d;
    if (v.size() <= block) {
        e = join(faast_element_from_bivariate, v);
        return;
    }
    const Element step = generator() ^ static_cast<long>(block);
    Element sum;
    for (std::size_t end = v.size(), start = (end - 1) / block * block; end > 0; end = start, start -= block)
        sum = sum * step + join(faast_element_from_bivariate, std::vector<Element>(v.data() + start, v.data() + end));
    e = std::move(sum);
}

} // namespace FAAST

#endif

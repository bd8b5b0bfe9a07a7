// Finite fields and their lattice.
#ifndef FAAST_FIELD_HPP
#define FAAST_FIELD_HPP

#include <atomic>
#include <mutex>

#include "detail/conventions.hpp"
#include "detail/timings.hpp"
#include "detail/value.hpp"
#include "utilities.hpp"

namespace FAAST {

template <class T> void pushDown(const FieldElement<T>& e, std::vector<FieldElement<T>>& v);
template <class T> void liftUp(const std::vector<FieldElement<T>>& v, FieldElement<T>& e);

/// A finite field. It lives until the program ends and equals only itself: each createField starts a new lattice.
template <class T> class Field {
    using BigInt = typename T::BigInt;
    using Element = FieldElement<T>;
    using Polynomial = FieldPolynomial<T>;
    using Ntl = faast_detail::Ntl<T>;
    using Handle = faast_detail::Handle<faast_field>;

public:
    using Infrastructure = T;

    static TIMINGS TIME;

    const BigInt p;    ///< The characteristic.
    const long d;      ///< The degree over F_p.
    const long height; ///< The number of Artin-Schreier steps above the base field.

    /// The field of NTL's current context. `test` asks for the irreducibility test.
    static const Field& createField(bool test = true) {
        if (Ntl::hasExtension()) return createField(T::GFpE::modulus().val(), test);
        return createField(Ntl::modulus(), 1, test);
    }

    /// F_p[X]/(P), for NTL's current p. It becomes NTL's current context.
    static const Field& createField(const typename T::GFpX& P, bool test = true) {
        if (NTL::deg(P) < 1) throw NotIrreducibleException();
        testPrime(Ntl::modulus(), test);
        const std::uint64_t lead = faast_detail::nativeConventions() ? 1 : faast_detail::toWord(NTL::LeadCoeff(P));
        return startLattice(timed(TIME.IRREDTEST, [&] { return withModulus(P, test); }), lead);
    }

    /// The field with p^d elements, modulo NTL's BuildIrred. It becomes NTL's current context. p is always tested.
    static const Field& createField(const BigInt& p, long d = 1, bool test = true) {
        if (d < 1) throw BadParametersException("the degree of a field must be positive");
        testPrime(p, test);
        return startLattice(timed(TIME.BUILDIRRED, [&] { return withDefaultModulus(p, d); }), 1);
    }

    /// The next level of the primitive tower; the same object at each call.
    const Field& ArtinSchreierExtension() const {
        requireExtensible();
        const std::lock_guard<std::mutex> lock(stem_->mutex_);
        if (!stem_->over_) {
            const faast_detail::Stopwatch stopwatch(TIME.BUILDSTEM);
            Handle handle = faast_detail::make<faast_field>(faast_field_extend, stem_->handle_.get());
            if (faast_detail::timingsWanted()) faast_detail::check(faast_field_prepare_modulus(handle.get()));
            stem_->over_ = new Field(std::move(handle), this, nullptr, lead_);
        }
        return *stem_->over_;
    }

    /// A new field, generated over this one by a root of X^p - X - alpha.
    const Field& ArtinSchreierExtension(const Element& alpha) const {
        const Element constant = alpha >> *this;
        if (constant.trace().isZero()) throw NotIrreducibleException();
        const Field& stem = ArtinSchreierExtension();
        prepareSolver();
        Handle handle = faast_detail::make<faast_field>(faast_field_extend_by_with, handle_.get(), raw(constant),
                                                        faast_detail::rootChoice());
        return *new Field(std::move(handle), this, &stem, lead_);
    }

    /// The root of X^p - X - alpha in this field with constant coefficient 0 on the primitive tower's multivariate
    /// basis.
    Element Couveignes2000(const Element& alpha) const {
        if (!raw(alpha) || alpha.parent() != *this) return Couveignes2000(alpha >> *this);
        prepareSolver();
        return faast_detail::element(*this, faast_element_artin_schreier_root_with, raw(alpha),
                                     faast_detail::rootChoice());
    }

    BigInt characteristic() const { return p; }
    long degree() const { return d; }
    long ArtinSchreierHeight() const { return height; }
    NTL::ZZ cardinality() const { return NTL::power(NTL::ZZ(p), d); }

    /// The minimal polynomial of generator() over the field this one was built on; X - 1 for F_p.
    Polynomial generatingPolynomial() const {
        if (height == 0) return primitivePolynomial();
        return faast_detail::polynomial(*ground_, faast_field_defining_polynomial, handle_.get());
    }
    /// The minimal polynomial of primitiveElement() over F_p, with the leading coefficient of the base modulus.
    Polynomial primitivePolynomial() const {
        Polynomial monic = faast_detail::polynomial(*prime_, faast_field_primitive_polynomial, handle_.get());
        if (lead_ == 1) return monic;
        return faast_detail::polynomial(*prime_, faast_polynomial_scale, raw(monic), raw(prime_->fromWord(lead_)));
    }

    Element scalar(const BigInt& i) const { return fromWord(faast_detail::residue(i, p)); }
    Element zero() const { return fromWord(0); }
    Element one() const { return fromWord(1); }
    /// The generator over the field this one was built on.
    Element generator() const { return faast_detail::element(*this, faast_field_generator, handle_.get()); }
    /// The generator over F_p on whose powers elements are written.
    Element primitiveElement() const {
        return faast_detail::element(*this, faast_field_primitive_element, handle_.get());
    }
    /// A uniform element, drawn from NTL's generator as NTL draws one, so that SetSeed repeats it.
    Element random() const {
        const typename Ntl::Scope scope(prime_->context_);
        if (isPrimeField()) {
            typename T::GFp value;
            NTL::random(value);
            return fromInfrastructure(value);
        }
        typename T::GFpX value;
        NTL::random(value, d);
        return Access::wrap(*this, faast_detail::toElement(handle_.get(), value));
    }

    /// Makes this field NTL's current context. The first call has NTL precompute its modulus.
    void switchContext() const {
        Ntl::restorePrime(prime_->context_);
        const std::lock_guard<std::mutex> lock(stem_->mutex_);
        if (!stem_->hasContext_) {
            T::GFpE::init(faast_detail::fromPolynomial<T>(raw(primitivePolynomial())));
            stem_->context_.P.save();
            stem_->hasContext_ = true;
        }
        stem_->context_.P.restore();
    }

    /// The element or polynomial with an NTL value of this field's context. F_p refuses GFpE and GFpEX.
    Element fromInfrastructure(const typename T::GFp& e) const { return fromWord(faast_detail::toWord(e)); }
    Element fromInfrastructure(const typename T::GFpE& e) const {
        if (isPrimeField()) throw IllegalCoercionException();
        return Access::wrap(*this, faast_detail::toElement(handle_.get(), NTL::rep(e)));
    }
    Polynomial fromInfrastructure(const typename T::GFpX& P) const {
        return Access::wrap(*this, faast_detail::toPolynomial(handle_.get(), P));
    }
    Polynomial fromInfrastructure(const typename T::GFpEX& P) const {
        if (isPrimeField()) throw IllegalCoercionException();
        Polynomial result(zero());
        for (long i = NTL::deg(P); i >= 0; i--) result.setCoeff(i, fromInfrastructure(NTL::coeff(P, i)));
        return result;
    }

    const Field& primeField() const { return *prime_; }
    /// The subfield of height 0 that carries the tower. F_p is its own.
    const Field& baseField() const { return height == 0 ? *this : subField().baseField(); }
    /// The level of the primitive tower isomorphic to this field.
    const Field& stemField() const { return *stem_; }
    /// The level of the primitive tower one step down; F_p below a base field.
    const Field& subField() const {
        if (isPrimeField()) throw NoSubFieldException();
        return *stem_->ground_;
    }
    /// The level of the primitive tower one step up, if it has been built; the base field above F_p.
    const Field& overField() const {
        if (!stem_->over_) throw NoOverFieldException();
        return *stem_->over_;
    }

    /// Writes e, one level up, on the powers of its parent's generator(), with coefficients in this field.
    void toBivariate(const Element& e, std::vector<Element>& v) const;
    /// e = the sum of v[j] generator()^j, for elements of one field isomorphic to subField().
    void toUnivariate(const std::vector<Element>& v, Element& e) const;

    bool operator==(const Field& F) const { return this == &F; }
    bool operator!=(const Field& F) const { return this != &F; }
    bool isIsomorphic(const Field& F) const { return stem_ == F.stem_; }
    /// Isomorphic fields count as subfields of each other.
    bool isSubFieldOf(const Field& F) const { return prime_ == F.prime_ && d <= F.d; }
    bool isOverFieldOf(const Field& F) const { return F.isSubFieldOf(*this); }
    bool isPrimeField() const { return this == prime_; }
    /// Whether this field has height 0 and is not the prime field of a larger base field.
    bool isBaseField() const { return height == 0 && (!over_ || overField().height == 1); }

    std::ostream& print(std::ostream& o) const {
        o << "Finite field GF(" << p;
        if (d > 1) o << "^" << d;
        return o << ")";
    }

    Field(const Field&) = delete;
    Field& operator=(const Field&) = delete;

private:
    using Access = faast_detail::Access;
    friend Access;
    friend void pushDown<T>(const Element& e, std::vector<Element>& v);
    friend void liftUp<T>(const std::vector<Element>& v, Element& e);

    const Handle handle_;
    const Field* const ground_; ///< The field this one was built on; null for F_p.
    const Field* const origin_; ///< The field whose ArtinSchreierExtension built it: ground_, or one isomorphic to it.
    const Field* const stem_;
    const Field* const prime_;
    const std::uint64_t lead_;    ///< The leading coefficient of primitivePolynomial().
    const Field* const previous_; ///< Chains all fields from a static, so that leak checkers see them as live.

    // Used on the stem only. context_.p is set in the prime field only.
    mutable std::atomic<const Field*> over_{nullptr};
    mutable std::mutex mutex_;
    mutable typename T::Context context_;
    mutable bool hasContext_ = false;
    mutable std::atomic<bool> embeddingTimed_{false}, solverTimed_{false};

    /// A null `stem` makes a level of the primitive tower.
    Field(Handle handle, const Field* origin, const Field* stem, std::uint64_t lead)
        : p(Ntl::integer(faast_detail::call<std::uint64_t>(faast_field_characteristic, handle.get()))),
          d(static_cast<long>(faast_detail::call<std::size_t>(faast_field_degree, handle.get()))),
          height(static_cast<long>(faast_detail::call<std::size_t>(faast_field_height, handle.get()))),
          handle_(std::move(handle)), ground_(origin && !stem ? origin->stem_ : origin), origin_(origin),
          stem_(stem ? stem : this), prime_(origin ? origin->prime_ : this), lead_(lead),
          previous_(latest().exchange(this)) {
        if (d >= faast_detail::fftModulus) faast_detail::drawForTransform(*this);
    }
    ~Field() = default;

    static std::atomic<const Field*>& latest() {
        static std::atomic<const Field*> field{nullptr};
        return field;
    }

    template <class Value> static auto raw(const Value& value) -> decltype(faast_detail::raw(value)) {
        return faast_detail::raw(value);
    }

    template <class Build> static Handle timed(double& seconds, Build build) {
        const faast_detail::Stopwatch stopwatch(seconds);
        return build();
    }

    /// Refuses a composite p before NTL computes modulo it, even if the program asked for no test.
    static void testPrime(const BigInt& p, bool asked) {
        const faast_detail::Stopwatch stopwatch(TIME.PRIMETEST);
        faast_detail::make<faast_field>(faast_field_new, Ntl::characteristic(p), 1, nullptr);
        if (asked) faast_detail::drawForPrimeTest(NTL::ZZ(p));
    }

    static Handle withModulus(const typename T::GFpX& P, bool test) {
        const faast_detail::Words modulus = faast_detail::toWords(P);
        faast_options options = fieldOptions();
        options.check_modulus = test;
        return faast_detail::make<faast_field>(faast_field_with_modulus, Ntl::characteristic(Ntl::modulus()),
                                               modulus.data(), modulus.size(), &options);
    }

    /// Makes p NTL's current modulus. A degree past the limits goes to the library, which refuses it before any search.
    static Handle withDefaultModulus(const BigInt& p, long d) {
        const faast_options& options = fieldOptions();
        const bool refused = static_cast<std::uint64_t>(d) > std::min(options.max_base_degree, options.max_degree);
        if (faast_detail::nativeConventions() || d == 1 || refused) {
            Handle handle = faast_detail::make<faast_field>(faast_field_new, Ntl::characteristic(p), d, &options);
            Ntl::initPrime(p);
            return handle;
        }
        Ntl::initPrime(p);
        typename T::GFpX modulus;
        NTL::BuildIrred(modulus, d);
        return withModulus(modulus, false);
    }

    /// Links a base field to a new prime field, which keeps NTL's current characteristic.
    static const Field& startLattice(Handle base, std::uint64_t lead) {
        const Field* field =
            new Field(faast_detail::make<faast_field>(faast_field_prime_field, base.get()), nullptr, nullptr, 1);
        Ntl::savePrime(field->context_);
        if (faast_detail::call<std::size_t>(faast_field_degree, base.get()) > 1) {
            field->over_ = new Field(std::move(base), field, nullptr, lead);
            field = field->over_;
        }
        field->switchContext();
        return *field;
    }

    void requireExtensible() const {
        if (NTL::NumBits(NTL::ZZ(p)) >= NTL_BITS_PER_LONG) throw CharacteristicTooLargeException();
        if (height == 0 && !isBaseField())
            throw NotSupportedException("the prime field of a larger base field carries no tower of its own");
    }

    Element fromWord(std::uint64_t value) const {
        return faast_detail::element(*this, faast_element_from_scalar, handle_.get(), value);
    }

    // Tables are computed on first use. To be timed they are computed just before it.
    void prepareEmbedding() const { prepare(faast_field_prepare_embedding, stem_->embeddingTimed_, TIME.LIFTUP); }
    void prepareSolver() const {
        if (!faast_detail::timingsWanted()) return;
        if (height > 0) subField().prepareSolver();
        prepare(faast_field_prepare_solver, stem_->solverTimed_, height == 0 ? TIME.ARTINMATRIX : TIME.PSEUDOTRACES);
    }
    template <class Function> void prepare(Function function, std::atomic<bool>& done, double& seconds) const {
        if (!faast_detail::timingsWanted() || done.exchange(true)) return;
        const faast_detail::Stopwatch stopwatch(seconds);
        faast_detail::check(function(stem_->handle_.get()));
    }

    template <class Function> std::vector<Element> split(Function function, const Element& e, const Field& over) const;
    template <class Function> Element join(Function function, const std::vector<Element>& v) const;
};

template <class T> TIMINGS Field<T>::TIME;

template <class T> std::ostream& operator<<(std::ostream& o, const Field<T>& F) { return F.print(o); }

} // namespace FAAST

#include "FieldElement.hpp"
#include "FieldPolynomial.hpp"
#include "detail/embedding.hpp"

#endif

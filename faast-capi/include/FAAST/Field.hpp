// Finite fields and their lattice.
#ifndef FAAST_FIELD_HPP
#define FAAST_FIELD_HPP

#include <atomic>
#include <mutex>

#include "detail/timings.hpp"
#include "detail/value.hpp"

namespace FAAST {

/// The threads and limits of the fields created from now on. FAAST has no such function.
inline faast_options& fieldOptions() {
    static faast_options options = faast_options_default();
    return options;
}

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
        const std::uint64_t characteristic = Ntl::characteristic(Ntl::modulus());
        const faast_detail::Words modulus = faast_detail::toWords(P);
        if (modulus.size() < 2) throw NotIrreducibleException();
        faast_options options = fieldOptions();
        options.check_modulus = test;
        return startLattice(
            build(TIME.IRREDTEST, faast_field_with_modulus, characteristic, modulus.data(), modulus.size(), &options));
    }

    /// The field with p^d elements, on the default modulus. It becomes NTL's current context. p is always tested.
    static const Field& createField(const BigInt& p, long d = 1, bool /*test*/ = true) {
        if (d < 1) throw BadParametersException("the degree of a field must be positive");
        Handle handle = build(TIME.BUILDIRRED, faast_field_new, Ntl::characteristic(p), d, &fieldOptions());
        Ntl::initPrime(p);
        return startLattice(std::move(handle));
    }

    /// The next level of the primitive tower; the same object at each call.
    const Field& ArtinSchreierExtension() const {
        requireExtensible();
        const std::lock_guard<std::mutex> lock(stem_->mutex_);
        if (!stem_->over_) {
            const faast_detail::Stopwatch stopwatch(TIME.BUILDSTEM);
            Handle handle = faast_detail::make<faast_field>(faast_field_extend, stem_->handle_.get());
            if (faast_detail::timingsWanted()) faast_detail::check(faast_field_prepare_modulus(handle.get()));
            stem_->over_ = new Field(std::move(handle), stem_, nullptr);
        }
        return *stem_->over_;
    }

    /// A new field, generated over this one by a root of X^p - X - alpha.
    const Field& ArtinSchreierExtension(const Element& alpha) const {
        const Element constant = alpha >> *this;
        if (constant.trace().isZero()) throw NotIrreducibleException();
        const Field& stem = ArtinSchreierExtension();
        prepareSolver();
        Handle handle = faast_detail::make<faast_field>(faast_field_extend_by, handle_.get(), raw(constant));
        return *new Field(std::move(handle), this, &stem);
    }

    /// The root of X^p - X - alpha in this field with constant coefficient 0.
    Element Couveignes2000(const Element& alpha) const {
        prepareSolver();
        return faast_detail::element(*this, faast_element_artin_schreier_root, raw(alpha >> *this));
    }

    BigInt characteristic() const { return p; }
    long degree() const { return d; }
    long ArtinSchreierHeight() const { return height; }
    NTL::ZZ cardinality() const { return NTL::power(NTL::ZZ(p), d); }

    /// The minimal polynomial of generator() over the field this one was built on; X - 1 for F_p.
    Polynomial generatingPolynomial() const {
        return faast_detail::polynomial(ground_ ? *ground_ : *this, faast_field_defining_polynomial, handle_.get());
    }
    /// The minimal polynomial of primitiveElement() over F_p.
    Polynomial primitivePolynomial() const {
        return faast_detail::polynomial(*prime_, faast_field_primitive_polynomial, handle_.get());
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
    const Field* const stem_;
    const Field* const prime_;
    const Field* const previous_; ///< Chains all fields from a static, so that leak checkers see them as live.

    // Used on the stem only. context_.p is set in the prime field only.
    mutable std::atomic<const Field*> over_{nullptr};
    mutable std::mutex mutex_;
    mutable typename T::Context context_;
    mutable bool hasContext_ = false;
    mutable std::atomic<bool> embeddingTimed_{false}, solverTimed_{false};

    /// A null `stem` makes a level of the primitive tower.
    Field(Handle handle, const Field* ground, const Field* stem)
        : p(Ntl::integer(faast_detail::call<std::uint64_t>(faast_field_characteristic, handle.get()))),
          d(static_cast<long>(faast_detail::call<std::size_t>(faast_field_degree, handle.get()))),
          height(static_cast<long>(faast_detail::call<std::size_t>(faast_field_height, handle.get()))),
          handle_(std::move(handle)), ground_(ground), stem_(stem ? stem : this),
          prime_(ground ? ground->prime_ : this), previous_(latest().exchange(this)) {}
    ~Field() = default;

    static std::atomic<const Field*>& latest() {
        static std::atomic<const Field*> field{nullptr};
        return field;
    }

    template <class Value> static auto raw(const Value& value) -> decltype(faast_detail::raw(value)) {
        return faast_detail::raw(value);
    }

    /// Calls a constructor of base fields. F_p is built first, which times the primality test on its own.
    template <class Function, class... Arguments>
    static Handle build(double& seconds, Function function, std::uint64_t characteristic, Arguments... arguments) {
        if (faast_detail::timingsWanted()) {
            const faast_detail::Stopwatch stopwatch(TIME.PRIMETEST);
            faast_detail::make<faast_field>(faast_field_new, characteristic, 1, nullptr);
        }
        const faast_detail::Stopwatch stopwatch(seconds);
        return faast_detail::make<faast_field>(function, characteristic, arguments...);
    }

    /// Links a base field to a new prime field, which keeps NTL's current characteristic.
    static const Field& startLattice(Handle base) {
        const Field* field =
            new Field(faast_detail::make<faast_field>(faast_field_prime_field, base.get()), nullptr, nullptr);
        Ntl::savePrime(field->context_);
        if (faast_detail::call<std::size_t>(faast_field_degree, base.get()) > 1) {
            field->over_ = new Field(std::move(base), field, nullptr);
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

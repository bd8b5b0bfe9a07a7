// The known answers, through each algebra that can carry them.
#include "support.hpp"

namespace {

template <class T> typename T::GFpX polynomialAt(const char* text) {
    const word_list* list = list_at(text);
    typename T::GFpX polynomial;
    for (size_t i = 0; i < list->length; i++) SetCoeff(polynomial, i, static_cast<long>(list->words[i]));
    return polynomial;
}

template <class T> const Field<T>& baseFieldOf(const char* line) {
    Field<T>::createField(number_of(line, "p"), 1);
    return Field<T>::createField(polynomialAt<T>(value_of(line, "base_modulus")));
}

template <class T> FieldElement<T> elementAt(const Field<T>& field, const char* text) {
    field.switchContext();
    const typename T::GFpX value = polynomialAt<T>(text);
    if (field.isPrimeField()) return field.fromInfrastructure(typename T::GFp(ConstTerm(value)));
    return field.fromInfrastructure(conv<typename T::GFpE>(value));
}

template <class T> void testPrimitive(const char* line) {
    const Field<T>* top = &baseFieldOf<T>(line);
    while (top->height < number_of(line, "k")) top = &top->ArtinSchreierExtension();
    const Field<T>&field = *top, &sub = field.subField();
    const auto known = [&](const char* key) { return elementAt(field, value_of(line, key)); };
    const FieldElement<T> a = known("a");

    CHECK(text(field.primitivePolynomial()) == text(polynomialAt<T>(value_of(line, "modulus"))));
    CHECK(a * known("b") == known("product"));
    CHECK(a.inv() == known("inverse"));
    CHECK(a.frobenius(number_of(line, "n")) == known("frobenius"));
    CHECK(a.pseudotrace(number_of(line, "n")) == known("pseudotrace"));
    CHECK(a.trace() == number_of(line, "trace"));
    CHECK(a.trace(sub) == elementAt(sub, value_of(line, "relative_trace")));
    const FieldElement<T> offset = field.Couveignes2000(known("alpha")) - known("root");
    CHECK(faast_detail::nativeConventions() ? offset.isZero() : offset.isScalar());
    typename T::GFpX minimal;
    a.minimalPolynomial().toInfrastructure(minimal);
    CHECK(minimal == polynomialAt<T>(value_of(line, "minimal_polynomial")));

    vector<FieldElement<T>> parts;
    pushDown(a, parts);
    FieldElement<T> lifted;
    liftUp(parts, lifted);
    CHECK(lifted == a);
    parts.resize(field.p);
    size_t j = 0;
    for (const char* item = first_item(value_of(line, "push_down")); item; item = next_item(item))
        CHECK(parts.at(j++) == elementAt(sub, item));
}

/// The element of levels[level] with these multivariate coefficients, which it consumes.
template <class T>
FieldElement<T> multivariate(const vector<const Field<T>*>& levels, size_t level, const word_list& list, size_t& next) {
    const Field<T>& field = *levels[level];
    if (field.isPrimeField()) return field.scalar(next < list.length ? static_cast<long>(list.words[next++]) : 0);
    vector<FieldElement<T>> parts(field.d / field.subField().d);
    for (FieldElement<T>& part : parts) part = multivariate(levels, level - 1, list, next);
    FieldElement<T> e;
    field.toUnivariate(parts, e);

    vector<FieldElement<T>> back;
    levels[level - 1]->toBivariate(e, back);
    back.resize(parts.size());
    CHECK(back == parts);
    return e;
}

template <class T> void testArbitrary(const char* line) {
    const Field<T>& base = baseFieldOf<T>(line);
    vector<const Field<T>*> levels{&base.primeField(), &base};
    const auto elementAt = [&](const char* text) {
        size_t next = 0;
        return multivariate(levels, levels.size() - 1, *list_at(text), next);
    };
    for (const char* item = first_item(value_of(line, "generators")); item; item = next_item(item))
        levels.push_back(&levels.back()->ArtinSchreierExtension(elementAt(item)));
    const FieldElement<T> a = elementAt(value_of(line, "a")), b = elementAt(value_of(line, "b"));
    CHECK(a * b == elementAt(value_of(line, "product")));
    CHECK(a.inv() == elementAt(value_of(line, "inverse")));
}

} // namespace

void testVectors(const char* directory) {
    for_each_vector(directory, "primitive.jsonl", [](const char* line) {
        if (number_of(line, "p") == 2) testPrimitive<GF2_Algebra>(line);
        testPrimitive<zz_p_Algebra>(line);
        testPrimitive<ZZ_p_Algebra>(line);
    });
    for_each_vector(directory, "arbitrary.jsonl", [](const char* line) {
        if (number_of(line, "p") == 2) testArbitrary<GF2_Algebra>(line);
        testArbitrary<zz_p_Algebra>(line);
    });
}

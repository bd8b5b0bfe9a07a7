// Tests of the C++ headers. The argument is the directory of the vectors.
// Only this file defines FAAST_TIMINGS, and the program must link and be timed all the same.
#define FAAST_TIMINGS
#include "support.hpp"

static void testTimings() {
    using F = Field<GF2_Algebra>;
    const F* field = &F::createField(2, 5);
    while (field->height < 3) field = &field->ArtinSchreierExtension();
    const FieldElement<GF2_Algebra> a = field->random();
    vector<FieldElement<GF2_Algebra>> parts;
    // No duration is negative, so these show that each slot is written, however coarse the clock.
    F::TIME.BUILDIRRED = F::TIME.BUILDSTEM = F::TIME.LIFTUP = F::TIME.ARTINMATRIX = F::TIME.PSEUDOTRACES = -1;
    F::createField(2, 3).ArtinSchreierExtension();
    pushDown(a, parts);
    field->Couveignes2000(a * a - a);
    for (double seconds :
         {F::TIME.BUILDIRRED, F::TIME.BUILDSTEM, F::TIME.LIFTUP, F::TIME.ARTINMATRIX, F::TIME.PSEUDOTRACES})
        CHECK(seconds >= 0);

    Field<zz_p_Algebra>::TIME.IRREDTEST = -1;
    testFields();
    CHECK(Field<zz_p_Algebra>::TIME.IRREDTEST >= 0);
}

int main(int argc, char** argv) {
    CHECK(argc == 2);
    testTimings();
    testElements();
    testPolynomials();
    testNtl();
    testVectors(argv[1]);
    fieldOptions().kernel = FAAST_KERNEL_FLINT_ONLY;
    testVectors(argv[1]);
    cout << "the C++ tests pass" << endl;
}

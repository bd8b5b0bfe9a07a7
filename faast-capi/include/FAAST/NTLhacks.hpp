// Overloads that NTL lacks and generic code over the three algebras needs.
#ifndef FAAST_NTLHACKS_HPP
#define FAAST_NTLHACKS_HPP

#include <NTL/GF2.h>
#include <NTL/GF2X.h>
#include <NTL/ZZ.h>
#include <NTL/ZZ_p.h>
#include <NTL/lzz_p.h>
#include <NTL/tools.h>

namespace NTL {

/// Does nothing: over F_2 every non-zero polynomial is monic.
inline void MakeMonic(GF2X&) {}

/// x = a^e, for a prime modulus.
inline void power(zz_p& x, const zz_p& a, const ZZ& e) {
    power(x, a, IsZero(a) ? sign(e) : rem(e, zz_p::modulus() - 1));
}

/// x = a^e.
inline void power(GF2& x, const GF2& a, const ZZ& e) { power(x, a, sign(e)); }

} // namespace NTL

#endif

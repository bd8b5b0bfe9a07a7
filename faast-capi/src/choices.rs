//! Options with a few values. They are integers, since C may pass any value for an enumeration.

use std::ffi::c_int;

use faast::text::Input;

use crate::boundary::invalid;
use crate::status::Outcome;

/// Which of the p roots of X^p - X - alpha is taken: a `FAAST_ROOT_*`.
pub type RootChoice = c_int;
/// The root whose constant coefficient is 0 on the powers of the primitive element.
pub const FAAST_ROOT_UNIVARIATE: RootChoice = 0;
/// FAAST's root: its constant coefficient is 0 on the multivariate basis of the primitive tower.
pub const FAAST_ROOT_MULTIVARIATE: RootChoice = 1;

/// A tower over F_p that other systems know by name: a `FAAST_TOWER_*`.
pub type NamedTower = c_int;
/// Luebeck's standard fields: x_k is a root of X^p - X - (x_1 ... x_(k-1))^(p-1).
pub const FAAST_TOWER_STANDARD: NamedTower = 0;
/// Conway's nimbers: the standard tower for p = 2.
pub const FAAST_TOWER_NIMBER: NamedTower = 1;
/// For p = 2, as in Binius and Plonky3: x_k is a root of X^2 + x_(k-1) X + 1, with x_0 = 1.
pub const FAAST_TOWER_WIEDEMANN: NamedTower = 2;

/// How text gives a bare number or a list: a `FAAST_INPUT_*`. Expressions read the same in every form.
pub type InputForm = c_int;
/// Decimal numbers are residues modulo p; for p = 2, 0x53 and 0b101 are integer values.
pub const FAAST_INPUT_AUTO: InputForm = 0;
/// Decimal numbers, 0x53 and 0b101 are integer values, for any p.
pub const FAAST_INPUT_INT: InputForm = 1;
/// Integer values in hexadecimal, which needs no 0x and may have spaces and line breaks.
pub const FAAST_INPUT_HEX: InputForm = 2;
/// NTL's hexadecimal for p = 2, with the lowest digit first.
pub const FAAST_INPUT_NTL: InputForm = 3;
/// As `FAAST_INPUT_AUTO`, but lists start at the leading coefficient, as in NumPy, galois and PARI's Vec.
pub const FAAST_INPUT_HIGHEST_FIRST: InputForm = 4;

/// The arithmetic of polynomials over F_p that a field runs on: a `FAAST_KERNEL_*`. Results do not depend on it.
pub type Kernel = u32;
/// The fastest for p.
pub const FAAST_KERNEL_DEFAULT: Kernel = 0;
/// 64 coefficients a word, for p = 2 only.
pub const FAAST_KERNEL_PACKED: Kernel = 0x6b72_6e01;
/// For any p: our own loops and transforms, and FLINT's routines where those are faster.
pub const FAAST_KERNEL_FLINT: Kernel = 0x6b72_6e02;
/// For any p: every product, division, GCD and modular composition is FLINT's own routine.
pub const FAAST_KERNEL_FLINT_ONLY: Kernel = 0x6b72_6e03;

pub(crate) const KERNELS: [(Kernel, faast::Kernel); 3] = [
    (FAAST_KERNEL_PACKED, faast::Kernel::Packed),
    (FAAST_KERNEL_FLINT, faast::Kernel::Flint),
    (FAAST_KERNEL_FLINT_ONLY, faast::Kernel::FlintOnly),
];

/// In a program compiled with a header that has no such option, these bytes are padding and may hold anything. So the
/// values share three bytes that are no accident, and a value without them stands for the default.
pub(crate) fn kernel(choice: Kernel) -> Outcome<Option<faast::Kernel>> {
    match KERNELS.iter().find(|(value, _)| *value == choice) {
        None if choice >> 8 == FAAST_KERNEL_PACKED >> 8 => Err(invalid(format!("{choice:#x} is no faast_kernel"))),
        found => Ok(found.map(|&(_, kernel)| kernel)),
    }
}

pub(crate) fn root_choice(choice: RootChoice) -> Outcome<faast::RootChoice> {
    match choice {
        FAAST_ROOT_UNIVARIATE => Ok(faast::RootChoice::Univariate),
        FAAST_ROOT_MULTIVARIATE => Ok(faast::RootChoice::Multivariate),
        _ => Err(invalid(format!("{choice} is no faast_root_choice"))),
    }
}

pub(crate) fn named_tower(tower: NamedTower) -> Outcome<faast::NamedTower> {
    match tower {
        FAAST_TOWER_STANDARD => Ok(faast::NamedTower::Standard),
        FAAST_TOWER_NIMBER => Ok(faast::NamedTower::Nimber),
        FAAST_TOWER_WIEDEMANN => Ok(faast::NamedTower::Wiedemann),
        _ => Err(invalid(format!("{tower} is no faast_named_tower"))),
    }
}

pub(crate) fn input_form(form: InputForm) -> Outcome<Input> {
    match form {
        FAAST_INPUT_AUTO => Ok(Input::Auto),
        FAAST_INPUT_INT => Ok(Input::Int),
        FAAST_INPUT_HEX => Ok(Input::Hex),
        FAAST_INPUT_NTL => Ok(Input::Ntl),
        FAAST_INPUT_HIGHEST_FIRST => Ok(Input::HighestFirst),
        _ => Err(invalid(format!("{form} is no faast_input_form"))),
    }
}

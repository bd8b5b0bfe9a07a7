//! Building fields and moving through their lattice.

use std::mem::MaybeUninit;

use faast::{Element, Error, Field, FieldBuilder, Limits, Polynomial, Precomputation};

use crate::boundary::{array, give, guard, need, release, store};
use crate::choices::{FAAST_KERNEL_DEFAULT, KERNELS, Kernel, NamedTower, RootChoice, kernel, named_tower, root_choice};
use crate::status::{Outcome, Status};

/// How a field and the tower above it are built. Start from `faast_options_default()`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The number of threads; 0 shares the global pool, which has one per core or `RAYON_NUM_THREADS`.
    pub threads: usize,
    /// The largest degree of a field over F_p, and of a polynomial.
    pub max_degree: u64,
    /// The largest degree of a base field.
    pub max_base_degree: u64,
    /// The largest estimated memory, in bytes.
    pub max_memory: u64,
    /// Whether a given modulus is tested for irreducibility.
    pub check_modulus: bool,
    /// A `FAAST_KERNEL_*`.
    pub kernel: Kernel,
}

// Programs that were compiled without `kernel` pass this many bytes.
const _: () = assert!(size_of::<Options>() == 40);

/// The options that a null `options` stands for.
#[unsafe(no_mangle)]
pub extern "C" fn faast_options_default() -> Options {
    let Limits { max_degree, max_base_degree, max_memory, .. } = Limits::default();
    Options { threads: 0, max_degree, max_base_degree, max_memory, check_modulus: true, kernel: FAAST_KERNEL_DEFAULT }
}

fn builder(p: u64, options: Option<&Options>) -> Outcome<FieldBuilder> {
    let options = options.copied().unwrap_or_else(|| faast_options_default());
    let mut limits = Limits::default();
    limits.max_degree = options.max_degree;
    limits.max_base_degree = options.max_base_degree;
    limits.max_memory = options.max_memory;
    let mut builder = Field::builder(p).limits(limits);
    if options.threads != 0 {
        builder = builder.threads(options.threads);
    }
    if let Some(kernel) = kernel(options.kernel)? {
        builder = builder.kernel(kernel);
    }
    Ok(if options.check_modulus { builder } else { builder.unchecked() })
}

/// The field with p^degree elements, on the default modulus. `options` may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_new(
    p: u64,
    degree: usize,
    options: Option<&Options>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(builder(p, options)?.degree(degree).build()?))
}

/// The field defined by `modulus` over F_p. The modulus is reduced modulo p and made monic. `options` may be null.
///
/// # Safety
/// `modulus` points to `length` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_field_with_modulus(
    p: u64,
    modulus: *const u64,
    length: usize,
    options: Option<&Options>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let modulus = unsafe { array(modulus, length) }?;
        Ok(builder(p, options)?.modulus(modulus).build()?)
    })
}

/// The field with p^degree elements on the Conway polynomial, as in GAP, Magma and Sage, or
/// `FAAST_NO_CONWAY_POLYNOMIAL`. `options` may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_conway(
    p: u64,
    degree: usize,
    options: Option<&Options>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(builder(p, options)?.conway(degree).build()?))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_clone(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_free(field: Option<Box<Field>>) {
    release(field);
}

/// The characteristic p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_characteristic(field: Option<&Field>, out: Option<&mut MaybeUninit<u64>>) -> Status {
    store(out, || Ok(need(field)?.characteristic()))
}

/// The kernel that the field runs on.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_kernel(field: Option<&Field>, out: Option<&mut MaybeUninit<Kernel>>) -> Status {
    store(out, || {
        let kernel = need(field)?.kernel();
        Ok(KERNELS.iter().find(|(_, known)| *known == kernel).map_or(FAAST_KERNEL_DEFAULT, |&(value, _)| value))
    })
}

/// The degree over F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_degree(field: Option<&Field>, out: Option<&mut MaybeUninit<usize>>) -> Status {
    store(out, || Ok(need(field)?.degree()))
}

/// The number of Artin-Schreier steps above the base field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_height(field: Option<&Field>, out: Option<&mut MaybeUninit<usize>>) -> Status {
    store(out, || Ok(need(field)?.height()))
}

/// Whether the field is a level of the primitive tower.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_is_primitive(field: Option<&Field>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(field)?.is_primitive()))
}

/// Whether the field is F_p, or a base field on the Conway polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_is_conway(field: Option<&Field>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(field)?.is_conway()))
}

/// Whether the fields have the same characteristic, base modulus and generators.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_equal(
    a: Option<&Field>,
    b: Option<&Field>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || Ok(need(a)? == need(b)?))
}

/// Whether `a` is, up to a known isomorphism, a subfield of `b` or `b` itself.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_is_subfield_of(
    a: Option<&Field>,
    b: Option<&Field>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || Ok(need(a)?.is_subfield_of(need(b)?)))
}

/// The next level of the primitive tower.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_extend(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.extend()?))
}

/// Level `height` of the primitive tower, above or below. Level 0 is the base field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_at_height(
    field: Option<&Field>,
    height: usize,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(field)?.at_height(height)?))
}

/// The extension by a root of X^p - X - alpha; `FAAST_SPLIT_POLYNOMIAL` if alpha has trace 0.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_extend_by(
    field: Option<&Field>,
    alpha: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(field)?.extend_by(need(alpha)?)?))
}

/// As `faast_field_extend_by`, with a choice of the root that becomes the generator.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_extend_by_with(
    field: Option<&Field>,
    alpha: Option<&Element>,
    choice: RootChoice,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(field)?.extend_by_with(need(alpha)?, root_choice(choice)?)?))
}

/// The extension by a root of any irreducible polynomial of degree p; `FAAST_NOT_IRREDUCIBLE` if it factors.
/// Another degree is `FAAST_INVALID_ARGUMENT`: build the larger field, and use `faast_embedding_new`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_extend_by_polynomial(
    field: Option<&Field>,
    polynomial: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(field)?.extend_by_polynomial(need(polynomial)?)?))
}

/// Level `height` of a named tower over `prime_field`, which is F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_named_tower(
    prime_field: Option<&Field>,
    tower: NamedTower,
    height: usize,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(prime_field)?.named_tower(named_tower(tower)?, height)?))
}

/// The subfield F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_prime_field(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.prime_field()))
}

/// The level of the primitive tower that is isomorphic to the field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_stem_field(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.stem_field()))
}

/// The level of the primitive tower one step down, or F_p below a base field; `FAAST_NO_SUBFIELD` for F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_sub_field(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.sub_field().ok_or(Error::NoSubfield)?))
}

/// The field this one was built over; `FAAST_NO_SUBFIELD` for F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_ground_field(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(field)?.ground_field().ok_or(Error::NoSubfield)?))
}

/// The generator over the ground field.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_generator(field: Option<&Field>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || Ok(need(field)?.generator()))
}

/// The generator over F_p on whose powers elements are stored.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_primitive_element(
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(field)?.primitive_element()))
}

/// The generator's minimal polynomial over the ground field; X - 1 for F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_defining_polynomial(
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(field)?.defining_polynomial()))
}

/// The primitive element's minimal polynomial over F_p.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_primitive_polynomial(
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(field)?.primitive_polynomial()))
}

/// Computes the primitive polynomial now rather than on first use.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_prepare_modulus(field: Option<&Field>) -> Status {
    prepare(field, Precomputation::Modulus)
}

/// Computes the tables for products now rather than on first use.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_prepare_product(field: Option<&Field>) -> Status {
    prepare(field, Precomputation::Product)
}

/// Computes the tables for push-down and lift-up now rather than on first use.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_prepare_embedding(field: Option<&Field>) -> Status {
    prepare(field, Precomputation::Embedding)
}

/// Computes the tables for Artin-Schreier equations now rather than on first use.
#[unsafe(no_mangle)]
pub extern "C" fn faast_field_prepare_solver(field: Option<&Field>) -> Status {
    prepare(field, Precomputation::Solver)
}

fn prepare(field: Option<&Field>, table: Precomputation) -> Status {
    guard(|| need(field).map(|field| field.prepare(table)))
}

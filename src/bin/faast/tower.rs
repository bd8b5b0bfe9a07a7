//! The tower that the field options describe, and the reading of operands in it.

use crate::budget::Budget;
use crate::build_report;
use crate::failure::{Failure, Outcome, remark};
use crate::input::Operand;
use crate::options::{FieldOptions, LimitOptions};
use crate::terminal::Terminal;
use faast::num_bigint::BigInt;
use faast::text::{Format, Input, Printer, Reader, Remedy, Warnings};
use faast::{Element, Field, FieldBuilder, Limits, Polynomial};
use std::fmt::{self, Display};
use std::iter::successors;

/// From about this degree, a slow FLINT is felt.
const SLOW_FLINT_MATTERS: u64 = 1 << 12;

/// The text of an operand may be held as it was read, as it was decoded, and as its value.
const TEXT_COPIES: u64 = 3;

pub struct Tower<'a> {
    pub top: Field,
    /// Whether elements are on the multivariate basis.
    pub multivariate: bool,
    pub format: Format,
    pub input: Input,
    pub terminal: &'a Terminal,
    /// With this tower's characteristic, kernel, threads and limits.
    builder: FieldBuilder,
    warnings: Warnings,
    /// Whether the user gave the modulus, so that no notation implies another.
    has_given_modulus: bool,
}

impl<'a> Tower<'a> {
    pub fn new(options: &FieldOptions, limits: &LimitOptions, terminal: &'a Terminal) -> Outcome<Self> {
        let Some(p) = options.p else {
            return Err(Failure::Usage("the option -p, the characteristic, is required".into()));
        };
        if let Some(conflict) = options.conflict() {
            return Err(Failure::Usage(conflict.into()));
        }
        let builder = builder(options, p, limits)?;
        let mut tower = Self {
            top: builder.build()?,
            multivariate: options.is_multivariate(),
            format: options.format,
            input: options.input,
            terminal,
            builder,
            warnings: Warnings::new(),
            has_given_modulus: options.base.is_some(),
        };
        let base = match (&options.base, options.d.unwrap_or(1)) {
            (Some(base), _) => tower.builder_with_modulus(base, "--base")?,
            (None, d) if options.conway => tower.builder().conway(d),
            (None, d) => tower.builder().degree(d),
        };
        let height = options.k.unwrap_or(0);
        tower.top = base.height(height).build_with(terminal.watch())?;
        terminal.end_bar();
        if let Some(name) = options.tower {
            tower.top = tower.top.base_field().named_tower(name, height)?;
        } else if let Some(generators) = &options.generators {
            tower.top = tower.read(generators, "--generators", |text| tower.reader().tower(text))?;
        } else if let Some(extensions) = &options.extensions {
            tower.top = tower.read(extensions, "--extensions", |text| tower.reader().extensions(text))?;
        }
        Ok(tower)
    }

    /// The field with the modulus that `option` gives, read and printed in the same forms.
    pub fn with_modulus(&self, modulus: &Operand, option: &str) -> Outcome<Self> {
        let top = self.builder_with_modulus(modulus, option)?.build();
        Ok(Self {
            top: top.map_err(|error| Failure::Input(modulus.name(option), error))?,
            multivariate: false,
            builder: self.builder(),
            warnings: Warnings::new(),
            has_given_modulus: true,
            ..*self
        })
    }

    fn builder_with_modulus(&self, modulus: &Operand, option: &str) -> Outcome<FieldBuilder> {
        Ok(self.builder().modulus(&self.read(modulus, option, |text| self.reader().modulus(text))?))
    }

    pub fn builder(&self) -> FieldBuilder {
        self.builder.clone()
    }

    /// Warns if work on polynomials of `length` coefficients in the top field would gain much from a faster FLINT.
    pub fn warn_if_slow(&self, length: u64) {
        let large = length.saturating_mul(self.top.degree() as u64) >= SLOW_FLINT_MATTERS;
        if large && faast::flint_build().slows(&self.top) {
            self.terminal.warn(build_report::slowness());
        }
    }

    /// The field at `height`; `option` is the one that asked for it.
    pub fn level(&self, height: usize, option: &str) -> Outcome<Field> {
        successors(Some(self.top.clone()), Field::ground_field).find(|field| field.height() == height).ok_or_else(
            || Failure::Usage(format!("{option} {height}: the tower's levels are 0 to {}", self.top.height())),
        )
    }

    /// Reads an operand and parses it; `role` names it in messages.
    pub fn read<T>(&self, operand: &Operand, role: &str, parse: impl FnOnce(&[u8]) -> faast::Result<T>) -> Outcome<T> {
        let read = || operand.bytes(role, self.top.limits().max_memory / TEXT_COPIES);
        let text = if matches!(operand, Operand::StandardInput) { self.terminal.quietly(read) } else { read() }?;
        let value = parse(&text).map_err(|error| Failure::Input(operand.name(role), error))?;
        for warning in self.warnings.take() {
            if !(self.has_given_modulus && warning.remedy() == Some(Remedy::Conway)) {
                let remark = remark(warning.line(), warning.column(), warning.cause(), warning.remedy());
                self.terminal.warn(format_args!("{}: {remark}", operand.name(role)));
            }
        }
        Ok(value)
    }

    pub fn element(&self, operand: &Operand, role: &str) -> Outcome<Element> {
        self.read(operand, role, |text| self.reader().element(text))
    }

    pub fn polynomial(&self, operand: &Operand, role: &str) -> Outcome<Polynomial> {
        self.read(operand, role, |text| self.reader().polynomial(text))
    }

    /// The root of X^p - X - a whose constant coefficient is 0 on the basis that is printed.
    pub fn solve(&self, a: &Element) -> Outcome<Element> {
        let root = a.artin_schreier_root()?;
        let constant = if self.multivariate { root.to_multivariate().first().copied() } else { None };
        Ok(root - self.top.scalar(constant.unwrap_or(0)))
    }

    pub fn integer(&self, operand: &Operand, role: &str) -> Outcome<BigInt> {
        self.read(operand, role, |text| self.reader().integer(text))
    }

    pub fn reader(&self) -> Reader<'_> {
        self.reader_of(&self.top)
    }

    pub fn reader_of<'f>(&'f self, field: &'f Field) -> Reader<'f> {
        let reader = self.univariate_reader_of(field);
        if self.multivariate { reader.multivariate() } else { reader }
    }

    /// For a field of the primitive tower, on the powers of its generator.
    pub fn univariate_reader_of<'f>(&'f self, field: &'f Field) -> Reader<'f> {
        Reader::new(field).input(self.input).warnings(&self.warnings)
    }

    pub fn printer(&self) -> Printer {
        if self.multivariate { Printer::new(self.format).multivariate() } else { Printer::new(self.format) }
    }

    pub fn print(&self, element: &Element) -> Outcome {
        self.terminal.print(self.printer().element(element))
    }

    pub fn print_list(&self, elements: &[Element]) -> Outcome {
        self.terminal.print(self.printer().elements(elements))
    }

    /// A polynomial over a level. As a list it holds elements, even if that level happens to be F_p.
    pub fn polynomial_over_level(&self, polynomial: &Polynomial) -> impl Display {
        OverLevel(self.printer(), self.format, polynomial)
    }
}

struct OverLevel<'a>(Printer, Format, &'a Polynomial);

impl Display for OverLevel<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self(printer, Format::Ntl | Format::Json, polynomial) => {
                printer.elements(&polynomial.coefficients()).fmt(f)
            }
            Self(printer, _, polynomial) => printer.polynomial(polynomial).fmt(f),
        }
    }
}

fn builder(options: &FieldOptions, p: u64, requested: &LimitOptions) -> Outcome<FieldBuilder> {
    let budget = Budget::new(options.threads);
    let mut limits = Limits::default();
    limits.max_degree = requested.max_degree;
    limits.max_base_degree = requested.max_base_degree;
    limits.max_nesting = requested.max_nesting;
    limits.max_memory = requested.max_memory.min(budget.bytes);
    let mut builder = Field::builder(p).limits(limits);
    if let Some(kernel) = options.kernel {
        builder = builder.kernel(kernel);
    }
    // One pool for every field that the command builds. If the system refuses it, the work stays on this thread.
    let starts_pool = |count| count > 1 && rayon::ThreadPoolBuilder::new().num_threads(count).build_global().is_ok();
    Ok(if budget.threads.is_none_or(starts_pool) { builder } else { builder.threads(1) })
}

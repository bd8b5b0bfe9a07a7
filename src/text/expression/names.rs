//! What a name tells of its meaning: a symbol, a mere word, or a generator of some other field.

use crate::text::Remedy;
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::Cursor;
use crate::text::values::scope::{Goal, Scope};
use crate::text::warning::Doubt;

/// What programs print when they have no element to print, in lower case.
const NON_VALUES: &str = "true false null none nil nan na undefined undef nothing missing void unknown \
    fail failed error exception inf infinity oo";
const SPELLED_SYMBOLS: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
    tau upsilon phi chi psi omega gen generator root";

fn is_among(name: &str, words: &str) -> bool {
    words.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}

/// A name without its index: the `z` of `z8` and of `z_8`.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_')
}

/// Whether it is a letter with an optional index, or one of Magma's names.
pub(crate) fn is_symbol(name: &str) -> bool {
    stem(name).chars().count() == 1 || name.contains('.') || is_among(stem(name), SPELLED_SYMBOLS)
}

/// Whether people and programs usually give this name to a field's generator: `a`, `alpha`, `z8`, `F.1`.
pub(crate) fn is_usual_generator(name: &str) -> bool {
    matches!(stem(name), "a" | "b" | "g" | "w" | "α" | "ω")
        || stem(name) == "z" && name != "z"
        || name.contains('.')
        || is_among(stem(name), SPELLED_SYMBOLS)
}

/// Refuses a name that no variable has.
pub(crate) fn check(name: &str, place: Cursor) -> Parsed<()> {
    let has_letter = name.contains(|c: char| c.is_alphabetic() || c == '$');
    if !has_letter || name.len() > 1 && is_among(name, NON_VALUES) { Err(place.expected("a value")) } else { Ok(()) }
}

/// Objects to a word that is the whole text.
pub(crate) fn review_alone(scope: Scope, name: &str, place: Cursor) -> Parsed<()> {
    if !is_symbol(name) {
        if scope.goal == Goal::Modulus {
            return Err(place.expected("a polynomial"));
        }
        scope.notes.warn(Doubt::Word, place, None, || format!("the word `{}` is read as a variable", excerpt(name)));
    }
    Ok(())
}

/// Warns if a name that was read as the field's generator probably stands for something else.
pub(crate) fn review_generator(scope: Scope, name: &str, place: Cursor) {
    let (field, notes) = (scope.field, scope.notes);
    let index =
        |letter: &str| name.rsplit(['_', 'x', 'z']).next()?.parse::<usize>().ok().filter(|_| stem(name) == letter);
    let is_read = |meaning: &str| format!("`{}` is read as the generator of {field}, {meaning}", excerpt(name));
    if field.degree() == 1 {
        return notes.warn(Doubt::Subfield, place, None, || is_read("which is 1; the field may lack its degree"));
    }
    if !is_symbol(name) && name.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        notes.warn(Doubt::Word, place, None, || is_read(&format!("but the integer value is 0x{}", excerpt(name))));
    }
    match (index("x"), index("z")) {
        (Some(0), _) => return,
        (Some(level), _) => {
            notes.warn(Doubt::Subfield, place, None, || is_read(&format!("which has no level {level}")))
        }
        (_, Some(degree)) if degree != field.degree() => notes.warn(Doubt::Subfield, place, None, || {
            let p = field.characteristic();
            is_read(&format!("but Sage means that of GF({p}^{degree}), which over a Conway field is Z({p}^{degree})"))
        }),
        (_, sage) if (sage.is_some() || name.contains('.')) && notes.wants(Doubt::Conway) && !field.is_conway() => {
            let meaning = "whose modulus is not the Conway polynomial that this notation implies";
            notes.warn(Doubt::Conway, place, Some(Remedy::Conway), || is_read(meaning));
        }
        _ => {}
    }
    notes.name_generator(field.degree(), name, place);
}

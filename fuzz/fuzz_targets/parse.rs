//! Feeds the parser arbitrary bytes, of which the first chooses the field.

#![no_main]

#[path = "../../tests/text/properties.rs"]
mod properties;

use faast::Field;
use std::sync::LazyLock;

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(properties::fields);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&choice, text)) = data.split_first() {
        properties::check_any_text(&FIELDS[usize::from(choice) % FIELDS.len()], text);
    }
});

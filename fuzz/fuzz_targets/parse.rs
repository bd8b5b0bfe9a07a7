//! Feeds the parser arbitrary bytes, of which the first chooses the field and the input form.

#![no_main]

#[path = "../../tests/text/properties.rs"]
mod properties;

use faast::Field;
use std::sync::LazyLock;

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(properties::fields);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&choice, text)) = data.split_first() {
        let (choice, inputs) = (usize::from(choice), properties::INPUTS);
        properties::check_any_text(&FIELDS[choice % FIELDS.len()], inputs[choice / FIELDS.len() % inputs.len()], text);
    }
});

//! Fast arithmetic in Artin-Schreier towers over finite fields.

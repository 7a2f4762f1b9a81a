//! What is made of an expansion: its text in each form, and the fragments that each operation needs.

mod apollo;
pub mod minify;
pub mod reach;
pub mod text;

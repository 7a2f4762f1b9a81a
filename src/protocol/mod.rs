//! What JavaScript can ask of the core, and the form in which results cross.

pub mod jobs;
pub mod transfer;

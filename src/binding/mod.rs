//! The two ways into the core. Each converts arguments, calls `protocol`, and converts the reply.

#[cfg(all(feature = "binding", not(test)))]
mod napi;
#[cfg(target_family = "wasm")]
mod wasm;

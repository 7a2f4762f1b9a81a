fn main() {
    #[cfg(feature = "binding")]
    napi_build::setup();

    // Room for the deepest tree that the nesting limit lets through. Pages that are never touched cost nothing.
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("wasm32")) {
        println!("cargo::rustc-link-arg-cdylib=-zstack-size={}", 8 << 20);
    }
}

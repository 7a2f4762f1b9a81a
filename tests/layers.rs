//! Imports point one way: each module of the core names only those below it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: &str = "parallel syntax diagnostic settings host fs pluck load link schema expand check validate \
    emit typegen protocol binding";

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|it| *it == "rs").map(|_| path.to_owned())),
    }
}

#[test]
fn a_module_uses_only_those_below_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let level = |name: &str| {
        let position = LAYERS.split_whitespace().position(|layer| layer == name);
        position.unwrap_or_else(|| panic!("{name} is not among the layers"))
    };
    let used = regex::Regex::new(r"\bcrate::(\w+)").unwrap();
    for file in rust_files(&source).iter().filter(|file| !file.ends_with("lib.rs")) {
        let top = Path::new(file.strip_prefix(&source).unwrap().iter().next().unwrap());
        let own = level(top.file_stem().unwrap().to_str().unwrap());
        for found in used.captures_iter(&fs::read_to_string(file).unwrap()) {
            assert!(level(&found[1]) <= own, "{} uses {}, which is above it", file.display(), &found[1]);
        }
    }
}

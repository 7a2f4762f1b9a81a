//! Where `oxc_resolver` goes past its file system to the operating system: for the form of paths, `NODE_PATH`, file
//! URLs and Yarn's table. WebAssembly has none, so there the host stands in.

pub use platform::{from_path, request, to_path, with_system};

#[cfg(not(target_family = "wasm"))]
mod platform {
    use std::path::{Path, PathBuf};

    use oxc_resolver::ResolveOptions;

    use crate::fs::paths::NATIVE;

    pub fn to_path(path: &str) -> PathBuf {
        PathBuf::from(path)
    }

    pub fn from_path(path: &Path) -> String {
        NATIVE.resolve("", &path.to_string_lossy())
    }

    pub fn with_system(options: ResolveOptions, yarn_folder: Option<&str>) -> ResolveOptions {
        ResolveOptions { yarn_pnp: yarn_folder.is_some(), cwd: yarn_folder.map(to_path), ..options }
    }

    pub fn request(folder: &str, specifier: String) -> (PathBuf, String) {
        (to_path(folder), specifier)
    }
}

#[cfg(target_family = "wasm")]
mod platform {
    use std::path::{Path, PathBuf};

    use oxc_resolver::ResolveOptions;

    use crate::fs::paths::NATIVE;
    use crate::host::{Question, Value, ask};

    pub fn to_path(path: &str) -> PathBuf {
        PathBuf::from(&*NATIVE.to_posix(path))
    }

    pub fn from_path(path: &Path) -> String {
        NATIVE.undo_posix(&path.to_string_lossy())
    }

    pub fn with_system(mut options: ResolveOptions, _yarn_folder: Option<&str>) -> ResolveOptions {
        let folders = ask(Question::GlobalFolders, |_| {}).items();
        options.modules.extend(folders.map(|folder| NATIVE.to_posix(&folder.text()).into_owned()));
        options
    }

    pub fn request(folder: &str, specifier: String) -> (PathBuf, String) {
        match ask(Question::Redirect, |message| _ = message.text(folder).text(&specifier)) {
            Value::None => (to_path(folder), specifier),
            redirected => {
                let [folder, specifier] = redirected.array().map(Value::text);
                (to_path(&folder), specifier)
            }
        }
    }
}

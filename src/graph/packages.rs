//! Node's package resolution and tsconfig `paths`, through `oxc_resolver`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use oxc_resolver::{ResolveError, ResolveOptions, Resolver, TsConfig};
use rustc_hash::FxHashMap;

use super::paths::NATIVE;
use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::{EXTENSIONS, has_graphql_extension};

/// Built on first use, since most expansions hold only relative paths. Its cache ends with the call.
#[derive(Default)]
pub struct Packages {
    pnp_folder: Option<PathBuf>,
    resolver: OnceLock<Resolver>,
    tsconfigs: Memo<Result<Arc<TsConfig>, Fault>>,
    nearest_tsconfigs: Memo<Option<String>>,
}

type Memo<T> = Mutex<FxHashMap<String, T>>;

/// `make` runs without the lock, so it may use the memo too.
fn remember<T: Clone>(memo: &Memo<T>, key: &str, make: impl FnOnce() -> T) -> T {
    let lock = || memo.lock().unwrap_or_else(PoisonError::into_inner);
    let known = lock().get(key).cloned();
    known.unwrap_or_else(|| {
        let made = make();
        lock().insert(key.to_owned(), made.clone());
        made
    })
}

impl Packages {
    pub fn new(pnp_manifest: Option<&str>) -> Self {
        let pnp_folder = pnp_manifest.and_then(|manifest| Path::new(manifest).parent()).map(PathBuf::from);
        Self { pnp_folder, ..Self::default() }
    }

    fn resolver(&self) -> &Resolver {
        self.resolver.get_or_init(|| {
            Resolver::new(ResolveOptions {
                condition_names: ["graphql", "import", "require", "node"].map(String::from).into(),
                extensions: EXTENSIONS.map(String::from).into(),
                yarn_pnp: self.pnp_folder.is_some(),
                cwd: self.pnp_folder.clone(),
                ..ResolveOptions::default()
            })
        })
    }

    /// The tsconfig.json or jsconfig.json in `folder`, else the nearest above it.
    pub fn nearest_tsconfig(&self, folder: &str) -> Option<String> {
        remember(&self.nearest_tsconfigs, folder, || {
            let mut here =
                ["tsconfig.json", "jsconfig.json"].into_iter().map(|name| NATIVE.resolve(folder, name));
            let parent = Some(NATIVE.folder_of(folder)).filter(|parent| *parent != folder);
            here.find(|path| Path::new(path).is_file()).or_else(|| self.nearest_tsconfig(parent?))
        })
    }

    /// The paths that `paths` and `baseUrl` give for `specifier`, in order.
    pub fn tsconfig_candidates(&self, tsconfig: &str, specifier: &str) -> Result<Vec<String>, Fault> {
        let loaded = remember(&self.tsconfigs, tsconfig, || {
            self.resolver().resolve_tsconfig(tsconfig).map_err(|error| {
                let code = if matches!(error, ResolveError::TsconfigNotFound(_)) {
                    Code::NotFound
                } else {
                    Code::Unreadable
                };
                let what = format!("Cannot use {tsconfig} to resolve this import: {error}.");
                Fault::new(code, what, "Mend that file, or the tsconfig option.")
            })
        });
        let paths = loaded?.resolve_path_alias_or_base_url(specifier);
        Ok(paths.iter().filter_map(|path| Some(NATIVE.resolve("", path.to_str()?))).collect())
    }

    /// The file in a package. The error, if any, says why a package that exists did not give it.
    pub fn resolve(&self, folder: &str, specifier: &str) -> Result<String, Option<String>> {
        // `exports` and `imports` maps match whole specifiers, so each extension is a request of its own.
        let extensions = if has_graphql_extension(specifier) { &[][..] } else { &EXTENSIONS };
        let mut reason = None;
        for extension in [""].iter().chain(extensions) {
            match self.resolver().resolve(folder, &format!("{specifier}{extension}")) {
                Ok(found) if is_code(&found.path().to_string_lossy()) => {
                    reason.get_or_insert(format!(
                        "It leads to {}, which is not GraphQL",
                        found.path().display()
                    ));
                }
                Ok(found) => return Ok(NATIVE.resolve("", &found.path().to_string_lossy())),
                Err(ResolveError::NotFound(_) | ResolveError::Specifier(_)) => {}
                // Yarn's word for "no such package", which a mistyped sibling gets too.
                Err(ResolveError::YarnPnpError(pnp::Error::UndeclaredDependency(_))) => {}
                Err(error) => _ = reason.get_or_insert(error.to_string()),
            }
        }
        Err(reason)
    }
}

fn is_code(path: &str) -> bool {
    matches!(path.rsplit('.').next(), Some("js" | "cjs" | "mjs" | "ts" | "json" | "node"))
}

//! Where TypeScript finds the types of a module that a generated file imports.

use super::Finder;
use super::attempt::is_bare;
use crate::fs::Kind;
use crate::fs::paths::NATIVE;
use crate::settings::TsconfigChoice;

/// For each extension that an import may have, those of the files that give it types.
const SOURCES: [(&str, &[&str]); 5] = [
    (".js", &[".ts", ".tsx", ".d.ts"]),
    (".jsx", &[".tsx", ".d.ts"]),
    (".mjs", &[".mts", ".d.mts"]),
    (".cjs", &[".cts", ".d.cts"]),
    ("", &[".ts", ".tsx", ".d.ts", "/index.ts", "/index.tsx", "/index.d.ts"]),
];

fn is_typescript(path: &str) -> bool {
    [".ts", ".tsx", ".mts", ".cts"].iter().any(|extension| path.ends_with(extension))
}

impl Finder {
    /// The file for an import in `folder`. Only the project's own JavaScript counts, which `allowJs` may give types.
    pub fn typescript_module(&self, folder: &str, specifier: &str) -> Option<String> {
        let own = |path: &str| {
            let scripts = ["", ".js", "/index.js"].map(|extension| format!("{path}{extension}"));
            self.types_at(path).or_else(|| scripts.into_iter().find(|script| self.is_file(script)))
        };
        if !is_bare(specifier) {
            return own(&NATIVE.resolve(folder, specifier));
        }
        let in_package = |specifier: &str| self.types_at(&self.types_in_package(folder, specifier)?);
        let typed_apart = match specifier.strip_prefix('@') {
            Some(scoped) => format!("@types/{}", scoped.replacen('/', "__", 1)),
            None => format!("@types/{specifier}"),
        };
        in_package(specifier)
            .or_else(|| self.tsconfig_places(folder, specifier).iter().find_map(|place| own(place)))
            .or_else(|| in_package(&typed_apart))
    }

    fn is_file(&self, path: &str) -> bool {
        self.store.fs.followed_kind(path) == Some(Kind::File)
    }

    fn types_at(&self, path: &str) -> Option<String> {
        let stems = SOURCES.iter().filter_map(|(imported, own)| Some((path.strip_suffix(imported)?, *own)));
        let sources = stems.flat_map(|(stem, own)| own.iter().map(move |it| format!("{stem}{it}")));
        is_typescript(path).then(|| path.to_owned()).into_iter().chain(sources).find(|it| self.is_file(it))
    }

    fn tsconfig_places(&self, folder: &str, specifier: &str) -> Vec<String> {
        let tsconfig = match &self.store.settings.tsconfig {
            TsconfigChoice::Named(tsconfig) => Some(self.store.absolute(tsconfig)),
            // `tsc` goes by it even where our imports do not.
            TsconfigChoice::Nearest | TsconfigChoice::None => self.nearest_tsconfig(folder),
        };
        let Some(Ok(solution)) = tsconfig.map(|path| self.solution(&path)) else { return Vec::new() };
        solution.governing(folder).into_iter().flat_map(|config| config.places_of(specifier)).collect()
    }
}

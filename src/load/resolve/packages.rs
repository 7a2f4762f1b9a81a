//! Node's package resolution, through `oxc_resolver`.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use oxc_resolver::{FileMetadata, ResolveError, ResolveOptions, ResolverGeneric};

use super::explain::{NO_SCRIPTS, is_script};
use super::system::{from_path, request, to_path, with_system};
use super::{Finder, glob};
use crate::fs::paths::NATIVE;
use crate::fs::{Kind, Observed, Role};
use crate::syntax::import_line::{EXTENSIONS, has_graphql_extension};

/// Built on first use, since most expansions hold only relative paths.
#[derive(Default)]
pub struct Packages {
    graphql: OnceLock<Box<ResolverGeneric<Seam>>>,
    tsconfig: OnceLock<Box<ResolverGeneric<Seam>>>,
    types: OnceLock<Box<ResolverGeneric<Seam>>>,
}

impl Finder {
    fn resolver(&self, options: ResolveOptions) -> Box<ResolverGeneric<Seam>> {
        let manifest = self.store.settings.pnp_manifest.as_deref().map(|path| self.store.absolute(path));
        let folder = manifest.as_deref().map(|manifest| NATIVE.folder_of(manifest));
        // Yarn keeps its table in the second file if it is told not to put it in the first.
        for path in
            manifest.iter().cloned().chain(folder.map(|folder| NATIVE.resolve(folder, ".pnp.data.json")))
        {
            self.store.fs.note(Role::Consulted, &path);
        }
        let options = with_system(options, folder);
        Box::new(ResolverGeneric::new_with_file_system(Seam(Arc::clone(&self.store.fs)), options))
    }

    /// The file in a package. The error, if any, says why a package that exists did not give it.
    pub(super) fn in_package(&self, folder: &str, specifier: &str) -> Result<String, Option<String>> {
        let resolver = self.packages.graphql.get_or_init(|| {
            self.resolver(ResolveOptions {
                condition_names: ["graphql", "import", "require", "node"].map(String::from).into(),
                extensions: EXTENSIONS.map(String::from).into(),
                ..ResolveOptions::default()
            })
        });
        // `exports` and `imports` maps match whole specifiers, so each form is a request of its own.
        let endings = if has_graphql_extension(specifier) { &[][..] } else { &EXTENSIONS };
        let forms =
            ["", "/index"].into_iter().flat_map(|stem| endings.iter().map(move |ending| (stem, *ending)));
        let mut reason = None;
        for (stem, ending) in [("", "")].into_iter().chain(forms) {
            let (folder, specifier) = request(folder, format!("{specifier}{stem}{ending}"));
            match resolver.resolve(folder, &specifier).map(|found| from_path(found.path())) {
                Ok(found) if is_script(&found) || found.ends_with(".json") || found.ends_with(".node") => {
                    let cure = if is_script(&found) { NO_SCRIPTS } else { "" };
                    reason.get_or_insert(
                        format!("It leads to {found}, which is not GraphQL. {cure}").trim_end().to_owned(),
                    );
                }
                Ok(found) => return Ok(found),
                Err(ResolveError::NotFound(_) | ResolveError::Specifier(_)) => {}
                // Yarn's word for "no such package", which a mistyped sibling gets too.
                Err(ResolveError::YarnPnpError(pnp::Error::UndeclaredDependency(_))) => {}
                Err(error) => _ = reason.get_or_insert(error.to_string()),
            }
        }
        Err(reason)
    }

    /// The file that a tsconfig in `folder` extends, where it names a package.
    pub(super) fn tsconfig_in_package(&self, folder: &str, specifier: &str) -> Option<String> {
        let resolver = self.packages.tsconfig.get_or_init(|| {
            self.resolver(ResolveOptions {
                // Those of `tsc`, which does not take "import" here.
                condition_names: ["types", "require", "node"].map(String::from).into(),
                extensions: vec![".json".to_owned()],
                main_fields: vec!["tsconfig".to_owned()],
                main_files: vec!["tsconfig".to_owned()],
                ..ResolveOptions::default()
            })
        });
        let (folder, specifier) = request(folder, specifier.to_owned());
        resolver.resolve(folder, &specifier).ok().map(|found| from_path(found.path()))
    }

    /// The file that TypeScript starts from for a package, or for a key of `imports`. It may be JavaScript.
    pub(super) fn types_in_package(&self, folder: &str, specifier: &str) -> Option<String> {
        let resolver = self.packages.types.get_or_init(|| {
            let sources = |js: &str, own: &[&str]| (js.into(), own.iter().map(|it| it.to_string()).collect());
            self.resolver(ResolveOptions {
                condition_names: ["types", "import", "require", "node"].map(String::from).into(),
                extensions: [".ts", ".tsx", ".d.ts", ".js"].map(String::from).into(),
                extension_alias: vec![sources(".js", &[".ts", ".tsx", ".d.ts", ".js"])],
                main_fields: ["types", "typings", "main"].map(String::from).into(),
                ..ResolveOptions::default()
            })
        });
        let (folder, specifier) = request(folder, specifier.to_owned());
        resolver.resolve(folder, &specifier).ok().map(|found| from_path(found.path()))
    }
}

/// The call's file system as `oxc_resolver` wants it. Whatever the resolver looks at becomes an input.
struct Seam(Arc<Observed>);

impl Seam {
    fn describe(&self, path: &str, kind: Option<Kind>) -> io::Result<FileMetadata> {
        let fs = &self.0;
        match kind {
            _ if path.is_empty() => return Err(io::ErrorKind::NotFound.into()),
            Some(Kind::Folder) => {}
            Some(Kind::Link) => fs.note(Role::Passed, path),
            None if let Some(folder) = self.folder_of_glob(path) => {
                // A glob passes for a file and a folder alike, so that `exports` maps it as they would its matches.
                fs.note(Role::Passed, folder);
                let is_there = fs.followed_kind(folder) == Some(Kind::Folder);
                return is_there
                    .then_some(FileMetadata::new(true, true, false))
                    .ok_or(io::ErrorKind::NotFound.into());
            }
            _ => fs.note(Role::Consulted, path),
        }
        let kind = kind.ok_or(io::ErrorKind::NotFound)?;
        Ok(FileMetadata::new(kind == Kind::File, kind == Kind::Folder, kind == Kind::Link))
    }

    fn folder_of_glob<'a>(&self, path: &'a str) -> Option<&'a str> {
        let (folder, rest) = path.contains('*').then(|| glob::split(&self.0, path))?;
        rest.contains('*').then_some(folder)
    }
}

impl oxc_resolver::FileSystem for Seam {
    fn new(_yarn_pnp: bool) -> Self {
        unreachable!("resolvers are always given their file system")
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        const MAX_MANIFEST_BYTES: u32 = 64 << 20;
        let path = from_path(path);
        if self.folder_of_glob(&path).is_none() {
            self.0.note(Role::Consulted, &path);
        }
        self.0.read(&path, MAX_MANIFEST_BYTES).map_err(|miss| io::Error::other(miss.into_fault(&path).what))
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        String::from_utf8(self.read(path)?).map_err(io::Error::other)
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let path = from_path(path);
        self.describe(&path, self.0.followed_kind(&path))
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let path = from_path(path);
        self.describe(&path, self.0.kind(&path))
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        let path = from_path(path);
        let target = self.0.link_target(&path).ok_or(io::Error::from(io::ErrorKind::NotFound))?;
        Ok(to_path(&NATIVE.resolve(NATIVE.folder_of(&path), &target)))
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.real_path(&from_path(path)).map(|real| to_path(&real)).ok_or(io::ErrorKind::NotFound.into())
    }
}

//! Reading a tsconfig and the files that it extends.

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::Tsconfig;
use crate::diagnostic::{Code, Fault};
use crate::fs::paths::{NATIVE, is_relative};
use crate::fs::{Kind, Miss, Role};
use crate::load::decode::decode;
use crate::load::resolve::Finder;

const MAX_BYTES: u32 = 64 << 20;

/// One file, as it is written.
struct Layer {
    /// Where it was found, which is where its `extends` starts.
    folder: String,
    /// Where its other paths start.
    real_folder: String,
    json: Value,
}

/// A code, and why a file cannot be used.
type Trouble = (Code, String);

impl Finder {
    pub(super) fn read_tsconfig(&self, path: &str) -> Result<Tsconfig, Box<Fault>> {
        self.layers(path).map(|layers| flatten(&layers)).map_err(|(code, reason)| {
            let what = format!("Cannot use {path} to resolve this import: {}.", reason.trim_end_matches('.'));
            Box::new(Fault::new(code, what, "Mend that file, or the tsconfig option."))
        })
    }

    /// The file and all that it extends. An earlier one overrides a later one.
    fn layers(&self, path: &str) -> Result<Vec<Layer>, Trouble> {
        let (mut layers, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![path.to_owned()];
        while let Some(path) = stack.pop() {
            let path = self.locate(path);
            let real = self.store.real_place(&path);
            if !seen.insert(real.clone()) {
                continue;
            }
            let (folder, real_folder) =
                (NATIVE.folder_of(&path).to_owned(), NATIVE.folder_of(&real).to_owned());
            let layer = Layer { folder, real_folder, json: self.read_json(&path)? };
            for base in strings(&layer.json["extends"]) {
                stack.push(self.find_base(&layer.folder, &base.replace('\\', "/"))?);
            }
            layers.push(layer);
        }
        Ok(layers)
    }

    /// A tsconfig may be named by its folder, or without `.json`.
    fn locate(&self, path: String) -> String {
        let fs = &self.store.fs;
        fs.note(Role::Consulted, &path);
        let with_ending = format!("{path}.json");
        match fs.followed_kind(&path) {
            Some(Kind::Folder) => NATIVE.resolve(&path, "tsconfig.json"),
            None if !path.ends_with(".json") => with_ending,
            _ => path,
        }
    }

    fn find_base(&self, folder: &str, base: &str) -> Result<String, Trouble> {
        if is_relative(base) || base.starts_with('.') || NATIVE.is_absolute(base) {
            return Ok(NATIVE.resolve(folder, base));
        }
        let not_installed = || (Code::NotFound, format!("it extends \"{base}\", which is not installed"));
        self.tsconfig_in_package(folder, base).ok_or_else(not_installed)
    }

    fn read_json(&self, path: &str) -> Result<Value, Trouble> {
        let fs = &self.store.fs;
        fs.note(Role::Consulted, path);
        let bytes = fs.read(path, MAX_BYTES).map_err(|miss| match miss {
            Miss::Absent => (Code::NotFound, format!("there is no file at {path}")),
            other => (Code::Unreadable, other.into_fault(path).what),
        })?;
        let mut text =
            decode(bytes).map_err(|fault| (Code::Unreadable, format!("{path}: {}", fault.what)))?.text;
        // What it cannot strip, the JSON parser refuses with a line and a column.
        _ = json_strip_comments::strip(&mut text);
        if text.trim().is_empty() {
            return Ok(Value::Null);
        }
        serde_json::from_str(&text)
            .map_err(|error| (Code::Unreadable, format!("{path} is not JSON: {error}")))
    }
}

/// A string, or those of a list.
fn strings(value: &Value) -> impl Iterator<Item = &str> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str)
}

fn flatten(layers: &[Layer]) -> Tsconfig {
    let top = &layers[0];
    // A setting, and the folder of the file that gives it. `null` takes an inherited setting back.
    let setting = |pointer: &str| {
        let given =
            layers.iter().find_map(|layer| Some((layer.json.pointer(pointer)?, layer.real_folder.as_str())));
        given.filter(|(value, _)| !value.is_null())
    };
    let absolute = |folder: &str, path: &str| match path.replace('\\', "/").strip_prefix("${configDir}") {
        Some(rest) => NATIVE.resolve(&top.real_folder, rest.trim_start_matches('/')),
        None => NATIVE.resolve(folder, &path.replace('\\', "/")),
    };
    let all = |value, folder| Vec::from_iter(strings(value).map(|path| absolute(folder, path)));
    let listed = |pointer| setting(pointer).map(|(value, folder)| all(value, folder));

    let base_url = listed("/compilerOptions/baseUrl").and_then(|mut folders| folders.pop());
    let paths = setting("/compilerOptions/paths").and_then(|(paths, folder)| {
        let folder = base_url.as_deref().unwrap_or(folder);
        let targets = |targets| Vec::from_iter(strings(targets).map(|path| absolute(folder, path)));
        Some(paths.as_object()?.iter().map(|(key, value)| (key.clone(), targets(value))).collect())
    });
    let include = match (listed("/files"), listed("/include")) {
        (None, None) => vec![top.real_folder.clone()],
        (files, include) => files.into_iter().chain(include).flatten().collect(),
    };
    let references = top.json["references"].as_array().into_iter().flatten();
    Tsconfig {
        folder: top.real_folder.clone(),
        paths: paths.unwrap_or_default(),
        base_url,
        include,
        exclude: listed("/exclude").unwrap_or_default(),
        references: references.flat_map(|reference| all(&reference["path"], &top.real_folder)).collect(),
        allow_arbitrary_extensions: setting("/compilerOptions/allowArbitraryExtensions")
            .is_some_and(|(value, _)| value == true),
    }
}

//! Reading a tsconfig and the files that it extends.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::Tsconfig;
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::fs::paths::{NATIVE, is_relative};
use crate::fs::{Kind, Miss, Role};
use crate::load::decode::decode;
use crate::load::resolve::Finder;

const MAX_BYTES: u32 = 64 << 20;

/// One file, as it is written.
struct Layer {
    /// Where it was found, which is where its paths start. As in `tsc`, a link to the file is not followed for that.
    folder: String,
    /// The same with its links followed, since `include` is compared with real paths.
    real_folder: String,
    json: Value,
}

impl Finder {
    pub(super) fn read_tsconfig(&self, path: &str) -> Result<Tsconfig, Box<Fault>> {
        let (layers, warning) = self.layers(path).map_err(|Fault { code, what, .. }| {
            let what = format!("Cannot use {path}: {}.", what.trim_end_matches('.'));
            Box::new(Fault::new(code, what, "Mend that file, or the tsconfig option."))
        })?;
        Ok(Tsconfig { warning: warning.map(Arc::from), ..flatten(&layers) })
    }

    /// The file and all that it extends, and a warning for the first base that is not there. An earlier layer
    /// overrides a later one.
    fn layers(&self, path: &str) -> Result<(Vec<Layer>, Option<Box<Diagnostic>>), Fault> {
        let (mut layers, mut seen, mut warning) = (Vec::new(), FxHashSet::default(), None);
        let is_folder = self.kind_of(path) == Some(Kind::Folder);
        let inside = is_folder.then(|| NATIVE.resolve(path, "tsconfig.json"));
        let mut stack = vec![inside.or_else(|| self.locate(path)).unwrap_or_else(|| path.to_owned())];
        while let Some(path) = stack.pop() {
            let folder = NATIVE.folder_of(&path).to_owned();
            let real_folder = self.store.real_place(&folder);
            if !seen.insert(NATIVE.resolve(&real_folder, NATIVE.name_of(&path))) {
                continue;
            }
            let (text, json) = self.read_json(&path)?;
            for base in strings(&json["extends"]) {
                match self.find_base(&folder, &base.replace('\\', "/")) {
                    Some(found) => stack.push(found),
                    None => _ = warning.get_or_insert_with(|| missing_base(&path, &text, base)),
                }
            }
            layers.push(Layer { folder, real_folder, json });
        }
        Ok((layers, warning))
    }

    fn kind_of(&self, path: &str) -> Option<Kind> {
        self.store.fs.note(Role::Consulted, path);
        self.store.fs.followed_kind(path)
    }

    /// A base may be named without `.json`. A folder of that name counts last, and `tsc` does not take it at all.
    fn locate(&self, path: &str) -> Option<String> {
        let forms = [path.to_owned(), format!("{path}.json"), NATIVE.resolve(path, "tsconfig.json")];
        let count = if path.ends_with(".json") { 1 } else { forms.len() };
        forms.into_iter().take(count).find(|form| self.kind_of(form).is_some_and(|kind| kind != Kind::Folder))
    }

    fn find_base(&self, folder: &str, base: &str) -> Option<String> {
        if is_relative(base) || base.starts_with('.') || NATIVE.is_absolute(base) {
            return self.locate(&NATIVE.resolve(folder, base));
        }
        self.tsconfig_in_package(folder, base)
    }

    /// The text, with blanks for its comments, and its value.
    fn read_json(&self, path: &str) -> Result<(String, Value), Fault> {
        let unreadable = |what: String| Fault::new(Code::Unreadable, what, "");
        let fs = &self.store.fs;
        fs.note(Role::Consulted, path);
        let bytes = fs.read(path, MAX_BYTES).map_err(|miss| match miss {
            Miss::Absent => Fault::new(Code::NotFound, format!("there is no file at {path}"), ""),
            other => unreadable(other.into_fault(path).what),
        })?;
        let mut text = decode(bytes).map_err(|fault| unreadable(format!("{path}: {}", fault.what)))?.text;
        // What it cannot strip, the JSON parser refuses with a line and a column.
        _ = json_strip_comments::strip(&mut text);
        let json = if text.trim().is_empty() { Ok(Value::Null) } else { serde_json::from_str(&text) };
        Ok((text, json.map_err(|error| unreadable(format!("{path} is not JSON: {error}")))?))
    }
}

fn missing_base(path: &str, text: &str, base: &str) -> Box<Diagnostic> {
    let what = format!("This extends \"{base}\", which is not there, so its settings are left out.");
    let cure = "Install it, or have the framework that generates it do so.";
    let at = text.find(&format!("\"{base}\"")).unwrap_or(0) as u32;
    Diagnostic::in_text((at, Fault::new(Code::NotFound, what, cure)), path, text)
}

/// A string, or those of a list.
fn strings(value: &Value) -> impl Iterator<Item = &str> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str)
}

fn flatten(layers: &[Layer]) -> Tsconfig {
    let top = &layers[0];
    // A setting, and the file that gives it. `null` takes an inherited setting back.
    let setting = |pointer: &str| {
        let given = layers.iter().find_map(|layer| Some((layer.json.pointer(pointer)?, layer)));
        given.filter(|(value, _)| !value.is_null())
    };
    let all = |value: &Value, folder: &str, config_dir: &str| {
        Vec::from_iter(strings(value).map(
            |path| match path.replace('\\', "/").strip_prefix("${configDir}") {
                Some(rest) => NATIVE.resolve(config_dir, rest.trim_start_matches('/')),
                None => NATIVE.resolve(folder, &path.replace('\\', "/")),
            },
        ))
    };
    let listed =
        |pointer| setting(pointer).map(|(value, layer)| all(value, &layer.real_folder, &top.real_folder));

    let base_url = setting("/compilerOptions/baseUrl")
        .and_then(|(value, layer)| all(value, &layer.folder, &top.folder).pop());
    let paths = setting("/compilerOptions/paths").and_then(|(paths, layer)| {
        let folder = base_url.as_deref().unwrap_or(&layer.folder);
        Some(
            paths
                .as_object()?
                .iter()
                .map(|(key, value)| (key.clone(), all(value, folder, &top.folder)))
                .collect(),
        )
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
        references: references
            .flat_map(|reference| all(&reference["path"], &top.folder, &top.folder))
            .collect(),
        allow_arbitrary_extensions: setting("/compilerOptions/allowArbitraryExtensions")
            .is_some_and(|(value, _)| value == true),
        warning: None,
    }
}

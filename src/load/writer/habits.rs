//! How a file writes its imports. Where its own imports do not tell, those of the whole project do.

use super::is_installed;
use crate::fs::paths::{NATIVE, is_relative};
use crate::load::{File, FileId, Project, Target};
use crate::syntax::import_line::{Form, Import, has_graphql_extension};

/// An import line that somebody wrote, and the file that it leads to.
pub struct Precedent<'p> {
    importer: &'p File,
    pub written: &'p Import,
    pub target: Option<&'p File>,
}

pub fn precedents(project: &Project, file: FileId) -> impl Iterator<Item = Precedent<'_>> {
    let loaded = &project.files[file];
    let all = loaded.file.imports.iter().zip(&loaded.edges).map(|(written, edge)| {
        let target = if let Target::File(id) = edge.target { Some(&*project.files[id].file) } else { None };
        Precedent { importer: &loaded.file, written, target }
    });
    all.filter(|precedent| !precedent.text().starts_with('@') && !is_installed(&loaded.file.path))
}

/// Whether `path` is in the importer's folder or below it. Many teams write only those paths as relative.
pub fn is_near(importer: &File, path: &str) -> bool {
    NATIVE.contains(NATIVE.folder_of(&importer.path), path)
}

impl<'p> Precedent<'p> {
    fn text(&self) -> &'p str {
        self.importer.tree.source[self.written.at as usize..self.written.end as usize].trim_end()
    }

    /// Whether the path goes by an alias, a tsconfig or a package's name.
    pub fn is_aliased(&self) -> bool {
        let path = self.written.path.replace('\\', "/");
        let beside = NATIVE.resolve(NATIVE.folder_of(&self.importer.path), &path);
        !is_relative(&path)
            && !NATIVE.is_absolute(&path)
            && self.target.is_some_and(|target| !target.path.starts_with(&beside))
    }

    /// Packages can only be imported by name, and so say nothing of a habit.
    fn alias_vote(&self, near: bool) -> Option<bool> {
        let target = self.target.filter(|target| !is_installed(&target.path))?;
        (is_near(self.importer, &target.path) == near).then(|| self.is_aliased())
    }

    fn braces(&self) -> Option<(&'static str, &'static str)> {
        let first = self.written.items.first().filter(|_| !self.written.is_whole)?;
        let before = &self.text()[..(first.at - self.written.at) as usize];
        Some(match before.split_once('{') {
            None => ("", ""),
            Some((_, "")) => ("{", "}"),
            Some(_) => ("{ ", " }"),
        })
    }

    fn quote(&self) -> &'static str {
        let text = self.text().trim_end_matches(';').trim_end();
        ["\"", "'"].into_iter().find(|quote| text.ends_with(quote)).unwrap_or("")
    }
}

#[derive(Clone, Copy)]
pub struct Habits<'p> {
    /// All that comes before the word `import`.
    opening: Option<&'p str>,
    quote: Option<&'static str>,
    has_semicolon: Option<bool>,
    is_whole: Option<bool>,
    has_star: Option<bool>,
    braces: Option<(&'static str, &'static str)>,
    has_extension: Option<bool>,
    aliases_near: Option<bool>,
    aliases_far: Option<bool>,
}

pub fn needs_no_quotes(path: &str) -> bool {
    (is_relative(path) || has_graphql_extension(path))
        && path.chars().all(|letter| letter.is_alphanumeric() || "./-_@~".contains(letter))
}

/// Of equally common votes, the first wins.
fn commonest<T: Copy + PartialEq>(votes: impl Iterator<Item = T>) -> Option<T> {
    let mut counts: Vec<(T, usize)> = Vec::new();
    for vote in votes {
        match counts.iter_mut().find(|(known, _)| *known == vote) {
            Some((_, count)) => *count += 1,
            None => counts.push((vote, 1)),
        }
    }
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map(|(vote, _)| vote)
}

impl<'p> Habits<'p> {
    pub fn of_files(project: &'p Project, files: &[FileId]) -> Self {
        Self::of(&Vec::from_iter(files.iter().flat_map(|file| precedents(project, *file))))
    }

    fn of(precedents: &[Precedent<'p>]) -> Self {
        let all = || precedents.iter();
        let imports = || all().map(|precedent| precedent.written);
        let is_star = |import: &Import| import.items.iter().any(|item| item.form == Form::Everything);
        let [near, far] = [true, false].map(|near| commonest(all().filter_map(|each| each.alias_vote(near))));
        Self {
            opening: commonest(all().filter_map(|each| Some(each.text().split_once("import")?.0))),
            quote: commonest(all().map(Precedent::quote)),
            has_semicolon: commonest(all().map(|each| each.text().ends_with(';'))),
            is_whole: commonest(imports().map(|import| import.is_whole)),
            has_star: commonest(imports().filter(|import| import.is_whole).map(is_star)),
            braces: commonest(all().filter_map(Precedent::braces)),
            has_extension: commonest(imports().map(|import| has_graphql_extension(&import.path))),
            aliases_near: near.or(far),
            aliases_far: far.or(near),
        }
    }

    pub fn or(self, usual: Self) -> Self {
        Self {
            opening: self.opening.or(usual.opening),
            quote: self.quote.or(usual.quote),
            has_semicolon: self.has_semicolon.or(usual.has_semicolon),
            is_whole: self.is_whole.or(usual.is_whole),
            has_star: self.has_star.or(usual.has_star),
            braces: self.braces.or(usual.braces),
            has_extension: self.has_extension.or(usual.has_extension),
            aliases_near: self.aliases_near.or(usual.aliases_near),
            aliases_far: self.aliases_far.or(usual.aliases_far),
        }
    }

    pub fn imports_whole_files(&self) -> bool {
        self.is_whole.unwrap_or(true)
    }

    pub fn writes_extensions(&self) -> bool {
        self.has_extension.unwrap_or(true)
    }

    pub fn uses_alias(&self, is_near: bool) -> bool {
        if is_near { self.aliases_near } else { self.aliases_far }.unwrap_or(false)
    }

    /// The line that imports these names, or with `None` the whole file. `path` does not hold both kinds of quote.
    pub fn line(&self, path: &str, names: Option<&[&str]>) -> String {
        let (open, close) = self.braces.unwrap_or_default();
        let list = match names {
            Some(names) => format!("{open}{}{close} from ", names.join(", ")),
            None if self.has_star == Some(true) => "* from ".to_owned(),
            None => String::new(),
        };
        let fits =
            |quote: &&str| if quote.is_empty() { needs_no_quotes(path) } else { !path.contains(quote) };
        let quote = self.quote.into_iter().chain(["\""]).find(fits).unwrap_or("'");
        let end = if self.has_semicolon == Some(true) { ";" } else { "" };
        format!("{}import {list}{quote}{path}{quote}{end}", self.opening.unwrap_or("#"))
    }
}

//! Names in import lines that their targets lack.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Site, Space};
use super::merge::{member_name, members};
use super::report::Report;
use super::scope::Scope;
use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::{Form, Item};

/// The names that import lines promise to spreads, and that their targets lack.
pub fn promised_fragments<'p>(scope: &Scope<'_, 'p>) -> FxHashSet<&'p str> {
    scope.unknown.iter().filter_map(|(_, item)| spread_name(item)).collect()
}

/// An unknown name is an error if it is among `unmet`, the names of the spreads that nothing supplies.
pub fn report(graph: &Graph<'_>, scope: &Scope<'_, '_>, unmet: &FxHashSet<&str>, report: &mut Report<'_>) {
    let mut unknown = scope.unknown.clone();
    unknown.sort_by_key(|(line, _)| *line);
    for (line, item) in unknown {
        let line = &graph.lines[line];
        let owners = || graph.named((Space::Type, &item.name)).map(|def| graph.node(def));
        let (wanted, suggestion) = match &item.form {
            Form::Member(member) if owners().next().is_some() => {
                (item.to_string(), report.suggest(member, owners().flat_map(members).map(member_name)))
            }
            _ => {
                // The target's own names come first, so they win a tie.
                let defs = graph.defs[graph.units[line.target].defs.clone()].iter().chain(&graph.defs);
                let names = defs.filter(|def| Space::asked_by(item).contains(&def.space)).map(|def| def.name);
                (item.name.clone(), report.suggest(&item.name, names))
            }
        };
        let what = format!("\"{}\" neither defines nor imports \"{wanted}\".", line.import.path);
        let fault =
            Fault::new(Code::UnknownName, what, format!("{suggestion}Correct the name, or the path."));
        let site = Site { unit: line.unit, at: item.at };
        if spread_name(item).is_some_and(|name| unmet.contains(name)) {
            report.error(site, &fault, None);
        } else {
            report.warning(site, &fault, None);
        }
    }
}

/// What a spread would call the fragment that an item brings.
fn spread_name(item: &Item) -> Option<&str> {
    match &item.form {
        Form::Plain => Some(&item.name),
        Form::Renamed(name) => Some(name),
        _ => None,
    }
}

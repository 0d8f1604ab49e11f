//! Modules import only downwards: among those of one folder there is no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the root of its crate.
type Module = Vec<String>;

/// The modules in `folder`, with their code outside comments and tests.
fn modules(folder: &Path, parent: &[String], found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if name == "mod" || name == "lib" { parent.to_vec() } else { [parent, &[name]].concat() };
        if path.is_dir() {
            modules(&path, &module, found);
        } else {
            let source = fs::read_to_string(path).unwrap();
            let code = source.lines().take_while(|line| *line != "mod tests {");
            found.insert(module, code.filter(|line| !line.trim_start().starts_with("//")).collect());
        }
    }
}

/// The paths in `code` that start with `crate` or `super`, in full. A group in braces gives one for each word in it.
fn imports(module: &[String], code: &str) -> Vec<Module> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root));
    let mut imports = Vec::new();
    for (start, _) in starts.filter(|(start, _)| !code[..*start].ends_with("::")) {
        let length = code[start..].find(|c| !is_word(c) && c != ':').unwrap();
        let (written, rest) = code[start..].split_at(length);
        let mut path = module.to_vec();
        for segment in written.split("::").filter(|segment| !segment.is_empty()) {
            match segment {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                name => path.push(name.to_owned()),
            }
        }
        let group = rest.strip_prefix('{').and_then(|group| group.split('}').next()).unwrap_or("");
        imports.extend(group.split(|c| !is_word(c)).map(|word| [&path[..], &[word.to_owned()]].concat()));
    }
    imports
}

/// The imports between neighbours that lie on a circle, or between two.
fn circles(source: &str) -> Vec<String> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(source), &[], &mut found);
    let mut edges = BTreeSet::new();
    for (module, code) in &found {
        for import in imports(module, code) {
            let Some(fork) = module.iter().zip(&import).position(|(own, other)| own != other) else { continue };
            if found.contains_key(&import[..=fork]) {
                edges.insert((module[..=fork].join("::"), import[..=fork].join("::")));
            }
        }
    }
    assert!(!edges.is_empty(), "no imports were found in {source}");
    loop {
        let (importers, imported): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        if importers == imported {
            return edges.iter().map(|(from, to)| format!("{from} -> {to}")).collect();
        }
        edges.retain(|(from, to)| imported.contains(from) && importers.contains(to));
    }
}

#[test]
fn no_modules_import_each_other() {
    let found = ["rule-core/src", "rule-compiler/src", "rule-runtime/src"].map(circles).concat();
    assert!(found.is_empty(), "{found:#?}");
}

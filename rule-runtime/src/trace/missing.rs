//! The lists of missing paths that null values carry as a [`MissingPaths`].

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::fact::MissingPaths;

/// What was missed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Missed {
    Path(Cow<'static, str>),
    /// An expression that gave null and reads no path, such as spliced Rust.
    Expression(&'static str),
}

/// Each gap is an earlier one and one more name. Equal lists are one gap, so a long list of items adds none.
#[derive(Default)]
pub(super) struct MissingPathSets {
    names: Vec<Missed>,
    name_numbers: BTreeMap<Missed, usize>,
    links: Vec<(MissingPaths, usize)>,
    link_numbers: BTreeMap<(MissingPaths, usize), MissingPaths>,
}

impl MissingPathSets {
    /// The numbers of a gap's names, last to first.
    fn numbers(&self, missing_paths: MissingPaths) -> impl Iterator<Item = usize> {
        let link = |missing_paths: MissingPaths| self.links.get((missing_paths.0 as usize).checked_sub(1)?);
        std::iter::successors(link(missing_paths), move |(earlier, _)| link(*earlier)).map(|(_, name)| *name)
    }

    fn extended(&mut self, missing_paths: MissingPaths, name: usize) -> MissingPaths {
        if self.numbers(missing_paths).any(|present| present == name) {
            return missing_paths;
        }
        *self.link_numbers.entry((missing_paths, name)).or_insert_with(|| {
            self.links.push((missing_paths, name));
            MissingPaths(self.links.len() as u32)
        })
    }

    /// `gap`, and then `name` unless it has that.
    pub fn with(&mut self, missing_paths: MissingPaths, name: Missed) -> MissingPaths {
        let number = *self.name_numbers.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        });
        self.extended(missing_paths, number)
    }

    pub fn union(&mut self, first: MissingPaths, second: MissingPaths) -> MissingPaths {
        if first == second || first == MissingPaths::UNNAMED {
            return second;
        }
        let added: Vec<_> = self.numbers(second).collect();
        added.into_iter().rev().fold(first, |missing_paths, name| self.extended(missing_paths, name))
    }

    /// A gap's names, in the order in which they were missed.
    fn names(&self, missing_paths: MissingPaths) -> Vec<Missed> {
        let mut names: Vec<_> =
            self.numbers(missing_paths).filter_map(|number| self.names.get(number).cloned()).collect();
        names.reverse();
        names
    }

    /// The same paths, with `subject` in the place of their first word.
    pub fn within(&mut self, subject: &str, missing_paths: MissingPaths) -> MissingPaths {
        self.names(missing_paths).into_iter().fold(MissingPaths::UNNAMED, |missing_paths, name| match name {
            Missed::Path(path) => {
                let rest = path.find(['.', '[']).map_or("", |start| &path[start..]);
                self.with(missing_paths, Missed::Path(format!("{subject}{rest}").into()))
            }
            expression => self.with(missing_paths, expression),
        })
    }

    pub fn texts(&self, missing_paths: MissingPaths) -> Vec<String> {
        let text = |name| match name {
            Missed::Path(path) => path.into_owned(),
            Missed::Expression(text) => text.to_owned(),
        };
        self.names(missing_paths).into_iter().map(text).collect()
    }
}

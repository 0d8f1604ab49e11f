//! The lists of missing paths that null values carry as a [`MissingPaths`].

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::fact::MissingPaths;

/// The name of one missing value.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Missed {
    Path(Cow<'static, str>),
    /// An expression that gave null and reads no path, such as spliced Rust.
    Expression(&'static str),
}

/// Each list links to an earlier list and adds one name. Equal lists share a number, so many items add no more.
#[derive(Default)]
pub(super) struct MissingPathSets {
    names: Vec<Missed>,
    name_numbers: BTreeMap<Missed, usize>,
    links: Vec<(MissingPaths, usize)>,
    link_numbers: BTreeMap<(MissingPaths, usize), MissingPaths>,
}

impl MissingPathSets {
    /// The numbers of the names in a list, last to first.
    fn numbers(&self, missing: MissingPaths) -> impl Iterator<Item = usize> {
        let link = |missing: MissingPaths| self.links.get((missing.0 as usize).checked_sub(1)?);
        std::iter::successors(link(missing), move |(earlier, _)| link(*earlier)).map(|(_, name)| *name)
    }

    fn extended(&mut self, missing: MissingPaths, name: usize) -> MissingPaths {
        if self.numbers(missing).any(|present| present == name) {
            return missing;
        }
        *self.link_numbers.entry((missing, name)).or_insert_with(|| {
            self.links.push((missing, name));
            MissingPaths(self.links.len() as u32)
        })
    }

    /// The list `missing` with `name` appended, unless it is there already.
    pub fn with(&mut self, missing: MissingPaths, name: Missed) -> MissingPaths {
        let number = *self.name_numbers.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        });
        self.extended(missing, number)
    }

    pub fn union(&mut self, first: MissingPaths, second: MissingPaths) -> MissingPaths {
        if first == second || first == MissingPaths::UNNAMED {
            return second;
        }
        let added: Vec<_> = self.numbers(second).collect();
        added.into_iter().rev().fold(first, |missing, name| self.extended(missing, name))
    }

    /// The names in a list, first to last.
    fn names(&self, missing: MissingPaths) -> Vec<Missed> {
        let mut names: Vec<_> = self.numbers(missing).filter_map(|number| self.names.get(number).cloned()).collect();
        names.reverse();
        names
    }

    /// The list with each path that `rename` gives in the place of the old one.
    pub fn renamed(&mut self, missing: MissingPaths, rename: impl Fn(&str) -> Option<String>) -> MissingPaths {
        self.names(missing).into_iter().fold(MissingPaths::UNNAMED, |missing, name| match name {
            Missed::Path(path) => self.with(missing, Missed::Path(rename(&path).map_or(path, Cow::Owned))),
            expression => self.with(missing, expression),
        })
    }

    pub fn texts(&self, missing: MissingPaths) -> Vec<String> {
        let text = |name| match name {
            Missed::Path(path) => path.into_owned(),
            Missed::Expression(text) => text.to_owned(),
        };
        self.names(missing).into_iter().map(text).collect()
    }
}

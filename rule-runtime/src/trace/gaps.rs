//! The lists of missing paths that null values carry as a [`Gap`].

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::fact::Gap;

/// What was missed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Missed {
    Path(Cow<'static, str>),
    /// An expression that gave null and reads no path, such as spliced Rust.
    Expression(&'static str),
}

/// Each gap is an earlier one and one more name. Equal lists are one gap, so a long list of items adds none.
#[derive(Default)]
pub(super) struct Gaps {
    names: Vec<Missed>,
    name_numbers: BTreeMap<Missed, usize>,
    links: Vec<(Gap, usize)>,
    link_numbers: BTreeMap<(Gap, usize), Gap>,
}

impl Gaps {
    /// The numbers of a gap's names, last to first.
    fn numbers(&self, gap: Gap) -> impl Iterator<Item = usize> {
        let link = |gap: Gap| self.links.get((gap.0 as usize).checked_sub(1)?);
        std::iter::successors(link(gap), move |(earlier, _)| link(*earlier)).map(|(_, name)| *name)
    }

    fn extended(&mut self, gap: Gap, name: usize) -> Gap {
        if self.numbers(gap).any(|present| present == name) {
            return gap;
        }
        *self.link_numbers.entry((gap, name)).or_insert_with(|| {
            self.links.push((gap, name));
            Gap(self.links.len() as u32)
        })
    }

    /// `gap`, and then `name` unless it has that.
    pub fn with(&mut self, gap: Gap, name: Missed) -> Gap {
        let number = *self.name_numbers.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        });
        self.extended(gap, number)
    }

    pub fn union(&mut self, first: Gap, second: Gap) -> Gap {
        if first == second || first == Gap::UNNAMED {
            return second;
        }
        let added: Vec<_> = self.numbers(second).collect();
        added.into_iter().rev().fold(first, |gap, name| self.extended(gap, name))
    }

    /// A gap's names, in the order in which they were missed.
    fn names(&self, gap: Gap) -> Vec<Missed> {
        let mut names: Vec<_> = self.numbers(gap).filter_map(|number| self.names.get(number).cloned()).collect();
        names.reverse();
        names
    }

    /// The same paths, with `subject` in the place of their first word.
    pub fn within(&mut self, subject: &str, gap: Gap) -> Gap {
        self.names(gap).into_iter().fold(Gap::UNNAMED, |gap, name| match name {
            Missed::Path(path) => {
                let rest = path.find(['.', '[']).map_or("", |start| &path[start..]);
                self.with(gap, Missed::Path(format!("{subject}{rest}").into()))
            }
            expression => self.with(gap, expression),
        })
    }

    pub fn texts(&self, gap: Gap) -> Vec<String> {
        let text = |name| match name {
            Missed::Path(path) => path.into_owned(),
            Missed::Expression(text) => text.to_owned(),
        };
        self.names(gap).into_iter().map(text).collect()
    }
}

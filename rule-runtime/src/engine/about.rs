//! The texts that describe a program, and the paths that it reads through the programs inside it.

use std::any::{Any, TypeId};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use rule_core::node_table::{NodeInfo, rebased};

/// What is known of a program without running it.
#[derive(Clone, Copy)]
pub struct About {
    pub(crate) text: &'static str,
    /// The paths that its own text reads.
    pub(crate) fields: &'static [&'static str],
    pub(crate) node_table: &'static str,
    /// Adds the programs that it has in braces, if it has any braces.
    pub(crate) inner: Option<fn(&mut Inner)>,
}

/// The programs inside a program, each with the paths of its arguments. A computed argument has an empty path.
#[derive(Default)]
pub struct Inner(Vec<(About, &'static [&'static str])>);

impl Inner {
    /// Lists what stands in braces, if it is a program. `about` runs the user's Rust, and so is called only for one.
    pub fn add<T: Any>(&mut self, about: impl FnOnce() -> T, arguments: &'static [&'static str]) {
        if TypeId::of::<T>() == TypeId::of::<About>() {
            self.0.extend((&about() as &dyn Any).downcast_ref().map(|about| (*about, arguments)));
        }
    }
}

/// The paths of each program that has been looked into, by the addresses of its node table and its `inner`.
type Found = HashMap<(*const str, Option<usize>), Rc<[String]>>;

impl About {
    /// The paths that the program and those inside it read.
    pub(crate) fn all_fields(&self) -> &'static [&'static str] {
        let all = self.inner.map(|_| self.gather(&mut Found::new()));
        all.filter(|all| all.len() > self.fields.len()).map_or(self.fields, |all| interned(&all))
    }

    fn gather(&self, found: &mut Found) -> Rc<[String]> {
        let key = (std::ptr::from_ref(self.node_table), self.inner.map(|inner| inner as usize));
        if let Some(paths) = found.get(&key) {
            return Rc::clone(paths);
        }
        // A program that applies itself finds this entry, which ends the recursion.
        found.insert(key, Rc::default());
        let (mut paths, mut inner) =
            (Vec::from_iter(self.fields.iter().map(|path| (*path).to_owned())), Inner::default());
        self.inner.inspect(|add| add(&mut inner));
        for (program, arguments) in inner.0 {
            let subjects = NodeInfo::decode(program.node_table).last().unwrap_or(NodeInfo::BLANK);
            paths.extend(
                program
                    .gather(found)
                    .iter()
                    .filter_map(|path| rebased(path, subjects, |index| arguments.get(index).copied())),
            );
        }
        let mut seen = HashSet::new();
        paths.retain(|path| seen.insert(path.clone()));
        let paths: Rc<[String]> = paths.into();
        found.insert(key, Rc::clone(&paths));
        paths
    }
}

/// A lasting copy of `paths`. Equal lists share one, so the memory does not grow with the number of calls.
fn interned(paths: &[String]) -> &'static [&'static str] {
    static LISTS: Mutex<Vec<&[&str]>> = Mutex::new(Vec::new());
    let mut lists = LISTS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(list) = lists.iter().find(|list| **list == paths) {
        return list;
    }
    let list = Vec::from_iter(paths.iter().map(|path| &*path.clone().leak())).leak();
    lists.push(list);
    list
}

//! The texts that describe a program, and what it has through the programs inside it: paths and a fingerprint.

use std::any::{Any, TypeId};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use rule_core::fingerprint::Fingerprint;
use rule_core::node_table::{NodeInfo, rebased};

/// A fingerprint looks this deep into inner programs. That ends the recursion of a program that applies itself.
const DEEPEST: usize = 100;

/// What is known of a program without running it.
#[derive(Clone, Copy)]
pub struct About {
    pub(crate) text: &'static str,
    /// The paths that its own text reads.
    pub(crate) fields: &'static [&'static str],
    pub(crate) node_table: &'static str,
    /// The fingerprint of its own text, without what stands in braces.
    pub(crate) own: Fingerprint,
    /// Adds the programs that it has in braces, if it has any braces.
    pub(crate) inner: Option<fn(&mut Inner)>,
}

/// What stands in the braces of a program.
#[derive(Default)]
pub struct Inner(Vec<Braces>);

enum Braces {
    /// With the paths of its arguments. A computed argument has an empty path.
    Program(About, &'static [&'static str]),
    /// With the fingerprint of its code.
    Value(Fingerprint),
}

impl Inner {
    /// Lists what stands in braces. `about` runs the user's Rust, and so is called only for a program.
    pub fn add<T: Any>(&mut self, about: impl FnOnce() -> T, arguments: &'static [&'static str], code: u64) {
        let about = if TypeId::of::<T>() == TypeId::of::<About>() {
            (&about() as &dyn Any).downcast_ref().copied()
        } else {
            None
        };
        self.0.push(about.map_or(Braces::Value(Fingerprint(code)), |about| Braces::Program(about, arguments)));
    }
}

/// The paths of each program that has been looked into, by the addresses of its node table and its `inner`.
type Found = HashMap<(*const str, Option<usize>), Rc<[String]>>;

/// The fingerprint of each program that has been looked into, by its own, the address of its `inner`, and its depth.
type Fingerprinted = BTreeMap<(Fingerprint, Option<usize>, usize), Fingerprint>;

impl About {
    fn braces(&self) -> Vec<Braces> {
        let mut inner = Inner::default();
        self.inner.inspect(|add| add(&mut inner));
        inner.0
    }

    /// The fingerprint of the program and those inside it, as users see it.
    pub(crate) fn fingerprint(&self) -> String {
        self.with_braces(0, &mut Fingerprinted::new()).letters()
    }

    fn with_braces(&self, depth: usize, found: &mut Fingerprinted) -> Fingerprint {
        let key = (self.own, self.inner.map(|inner| inner as usize), depth);
        if self.inner.is_none() || depth == DEEPEST {
            return self.own;
        } else if let Some(known) = found.get(&key) {
            return *known;
        }
        let whole = self.own.then_all(self.braces().into_iter().map(|braces| match braces {
            Braces::Program(program, _) => program.with_braces(depth + 1, found),
            Braces::Value(code) => code,
        }));
        // The outermost program is not met again, and most have no other with braces.
        found.extend((depth > 0).then_some((key, whole)));
        whole
    }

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
        let mut paths = Vec::from_iter(self.fields.iter().map(|path| (*path).to_owned()));
        for braces in self.braces() {
            let Braces::Program(program, arguments) = braces else { continue };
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

//! A `SmallVec` reads as a list.

use smallvec::{Array, SmallVec};

use crate::fact::{Fact, holds};
use crate::kinds::list::lists;

holds!([A: Array] SmallVec<A> => A);
lists!([] [A: Array<Item = T>] SmallVec<A> => [T]);

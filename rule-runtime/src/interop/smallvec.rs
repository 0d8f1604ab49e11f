//! A `SmallVec` reads as a list.

use smallvec::{Array, SmallVec};

use crate::fact::Fact;
use crate::kinds::list::lists;

lists!([] [A: Array<Item = T>] SmallVec<A> => [T]);

//! Ids.

use std::fmt::{self, Write};

use uuid::Uuid;

use crate::engine::Fallible;
use crate::fact::kind::id;
use crate::fact::{Kind, MustSearch, copied_facts};
use crate::kinds::parsed::written_in_quotes;
use crate::kinds::single::ranked_by;
use crate::ops::{Equal, gives, mirrored};

impl Kind<'_> for id {
    type Data = Uuid;

    fn show(data: &Uuid, out: &mut String) -> fmt::Result {
        write!(out, "{data}")
    }

    ranked_by!("id", |uuid| uuid);
}

written_in_quotes!(id: Id);
copied_facts!(Uuid => id, |uuid| Some(uuid), |uuid| Some(*uuid));
gives!([] id => Uuid, |uuid| Ok(uuid););

#[diagnostic::do_not_recommend]
impl<'a> Equal<'a, id> for id {
    #[inline(always)]
    fn equal(left: &Uuid, right: &Uuid, _: bool) -> Fallible<bool> {
        Ok(left == right)
    }

    #[inline(always)]
    fn counterpart<T>(right: &Uuid, ask: impl FnOnce(Option<&Uuid>) -> Result<T, MustSearch>) -> Result<T, MustSearch> {
        ask(Some(right))
    }

    mirrored!(id, id);
}

//! A `Uuid` reads as the kind `id`.

use std::fmt::{self, Write};

use uuid::Uuid;

use crate::fact::kind::id;
use crate::fact::{Kind, copied_facts};
use crate::kinds::collation::{Collation, collated_as};
use crate::kinds::parsed::written_in_quotes;
use crate::kinds::single::ranked_by;
use crate::kinds::tabled::from_keys;
use crate::ops::{equal_as_data, gives, tabled};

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
equal_as_data!([] id);
tabled!([] id: AsWord, |uuid, key| Ok(Some(uuid.as_u128().cmp(&(key.value as u128)))););
from_keys!([] id: id, |key| Some(Uuid::from_u128(key.value as u128)););
collated_as!([] id, |uuid| Collation::of_bits(uuid.as_u128()););

//! Finding the path of a value that a failed check has read. There is none after an error or for a redacted value.

use super::items::{Place, Source, Spread};
use crate::engine::{Cx, PathParts, whole_path};
use crate::fact::Value;
use crate::fact::kind::{boolean, integer, list};

impl Cx<'_> {
    /// The parts as one path.
    #[cold]
    pub fn whole_path(self, parts: PathParts<'_>) -> Option<String> {
        whole_path(parts)
    }

    /// The outcome of a condition that chooses between paths.
    #[cold]
    pub fn revealed(self, condition: Value<'_, boolean>) -> Option<bool> {
        self.reveal(&condition)
    }

    /// The path of `owner[key]`, or `None` if `key` is a list of keys.
    #[cold]
    pub fn path_at_key<'a, K: Spread<'a>>(self, owner: PathParts<'_>, key: Value<'a, K>) -> Option<String> {
        let shown = key.shown();
        let is_one_key = self.site(0).walk_with(key, |walk, key| {
            Value::<boolean>::known(!K::spread(Value::known(key), walk, |_, place, _| place.is_some()))
        });
        self.reveal(&is_one_key)?.then_some(format!("{}[{shown}]", whole_path(owner)?))
    }

    /// The path of the item at `index`, or without an index of the last item. `items` come from the list at `stored`.
    #[cold]
    pub fn path_of_item<'a, S: Source<'a>>(
        self,
        stored: PathParts<'_>,
        items: Value<'a, list<S>>,
        index: Option<Value<'a, integer>>,
    ) -> Option<String> {
        let wanted = match index {
            Some(index) => Some(self.reveal(&index)?),
            None => None,
        };
        let (mut position, mut found) = (-1, None);
        let is_found = self.site(0).walk_with(items, |walk, source| {
            walk.keep_key_order();
            source.each(walk, |_, place, _| {
                (position, found) = (position + 1, Some(place));
                wanted != Some(position)
            });
            Value::<boolean>::known(wanted.is_none_or(|wanted| wanted == position))
        });
        self.reveal(&is_found).filter(|is_found| *is_found)?;
        Some(found?.stored_at(&whole_path(stored)?))
    }
}

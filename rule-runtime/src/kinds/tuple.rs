//! Tuples, whose fields are `.0`, `.1` and so on.

use std::fmt::{self, Write};
use std::marker::PhantomData;

use rule_core::hash::text_key;
use rule_core::language::KindId;
use rule_core::typecheck::{Described, Layout, Member, Shape};

use super::collation::{Collate, Collator, Composed, Parts};
use super::single::{has_fields, joins_itself, one_item};
use crate::fact::kind::tuple;
use crate::fact::{Fact, Field, HasFirstField, Kind, Value, holds};
use crate::ops::{HasFields, beside, owns_fields, passes};

impl<'a, T: 'a> Kind<'a> for tuple<T> {
    type Data = &'a T;

    fn show(_: &&'a T, out: &mut String) -> fmt::Result {
        out.write_str("(…)")
    }
}

one_item!([P: 'a] tuple<P>);
joins_itself!([P: 'a] tuple<P>);
beside!([P: 'a] tuple<P> => text);
owns_fields!([P: 'a] tuple<P>: P, |owner| Some(*owner));
passes!([P: 'a] tuple<P> => P);

/// `key` is the field's name in the table, which is its number after an underscore.
const fn member(key: &'static str, index: usize, shape: Shape) -> Member {
    let name = key.split_at(1).1;
    Member { key: text_key(key), index, name, declared: name, type_name: "", shape }
}

macro_rules! tuples {
    ($($table:ident: $($part:ident $name:ident $index:tt)+;)+) => {$(
        /// The table of a tuple's fields.
        pub struct $table<Owner, $($part),+> {
            $(pub $name: Field<Owner, $part>),+
        }

        impl<Owner, $($part),+> HasFirstField for $table<Owner, $($part),+> {}

        holds!([$($part),+] ($($part,)+) => $($part)+);

        #[diagnostic::do_not_recommend]
        impl<'a, $($part: Fact<'a> + 'a),+> Fact<'a> for ($($part,)+) {
            type Kind = tuple<Self>;

            #[inline]
            fn read(&'a self) -> Value<'a, tuple<Self>> {
                Value::known(self)
            }
        }

        has_fields!([$($part: 'a),+] tuple<($($part,)+)>: $table<($($part,)+), $($part),+> = &const {
            $table { $($name: Field { get: |owner, _| Some(&owner.$index), number: 0, way: PhantomData }),+ }
        });

        impl<'a, $($part: Fact<'a, Kind: Collate<'a>> + 'a),+> Composed<'a, Self> for ($($part,)+) {
            fn compose(collator: &mut Collator<'a, '_, '_, Self>) {
                $(tuple::<Self>::fields().$name.add_to(collator);)+
            }
        }

        impl<Depth, $($part: Fact<'static, Kind: Described<Depth>>),+> Described<Depth> for tuple<($($part,)+)> {
            const SHAPE: Shape = Shape::with(KindId::Record, const {
                &Layout {
                    members: &[$(member(stringify!($name), $index, Shape { wrapping: $part::WRAPPING, ..$part::Kind::SHAPE })),+],
                    ..Layout::EMPTY
                }
            });
        }
    )+};
}

tuples! {
    TupleOf1: A _0 0;
    TupleOf2: A _0 0 B _1 1;
    TupleOf3: A _0 0 B _1 1 C _2 2;
    TupleOf4: A _0 0 B _1 1 C _2 2 D _3 3;
    TupleOf5: A _0 0 B _1 1 C _2 2 D _3 3 E _4 4;
    TupleOf6: A _0 0 B _1 1 C _2 2 D _3 3 E _4 4 F _5 5;
    TupleOf7: A _0 0 B _1 1 C _2 2 D _3 3 E _4 4 F _5 5 G _6 6;
    TupleOf8: A _0 0 B _1 1 C _2 2 D _3 3 E _4 4 F _5 5 G _6 6 H _7 7;
}

//! The traits and types whose names a compile error can print. They change without notice, in step with `rule-macros`.
//!
//! Operands that the type check has not seen go through a trait here before they reach their operator. The bound on
//! the operator's method would fail too, but the compiler would then quote that method and list the trait's impls.

#[cfg(test)]
mod tests;

use std::marker::PhantomData;

pub use crate::engine::pair;
use crate::engine::{Cx, Nobody, Operands, Subjects};
use crate::fact::kind::text;
use crate::fact::{Encode, Fact, Field, Immediate, Kind, Store, Value};
use crate::functions::{arrange, list};
pub use crate::kinds::list::{Either, Fields, Filtered, Gathered, Integers, LazyList, Mapped, Quoted, other_list};
pub use crate::kinds::tabled::{NeitherTextNorJson, NoInteger, NoJson};
use crate::kinds::time;
pub use crate::kinds::variant::{LongList, NameList};
use crate::ops;
pub use crate::ops::{Forbidden, LiteralNames};
use crate::rule::Rule;

/// Nothing implements it.
pub trait Never {}

/// Declares a trait whose one method returns its operands unchanged, if their type `L` meets a bound.
///
/// If it does not, the result has no type, and so raises no second error. The second impl never applies: without it
/// the compiler would blame the first impl's bound instead of this trait.
macro_rules! check {
    (
        $name:ident[$($parameters:tt)*] $(: $supertrait:path)?, $operands:ty;
        impl[$($generics:tt)*] [$($arguments:ty),*], $given:ty where [$($bound:tt)+]
    ) => {
        /// Checks the operands of the operator of this name.
        #[rule_macros::requirement]
        pub trait $name<'a, $($parameters)* Checked, Impl> $(: $supertrait)? {
            /// Hands the operands on.
            fn check(operands: $operands) -> Checked;
        }

        check!(@impl $name [$($generics)*] [$($arguments),*] (), $given, [$($bound)+]);
        check!(@impl $name [$($generics)*] [$($arguments),*] ((),), $given, [$($supertrait +)? Never]);
    };
    (@impl $name:ident [$($generics:tt)*] [$($arguments:ty),*] $which:ty, $given:ty, [$($bound:tt)+]) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $name<'a, $($arguments,)* $given, $which> for L
        where
            L: $($bound)+,
        {
            #[cfg_attr(optimized, inline(always))]
            fn check(operands: $given) -> $given {
                operands
            }
        }
    };
}

/// Declares the checks of two operands, each bound by the trait of its name in `$module`.
macro_rules! of_two {
    ($module:ident: $($name:ident)+) => {$(
        check! {
            $name[R: Kind<'a>,]: Kind<'a>, Operands<'a, Self, R>;
            impl[L, R: Kind<'a>] [R], Operands<'a, L, R> where [$module::$name<'a, R>]
        }
    )+};
}

/// Like `of_two!`, for one operand.
macro_rules! of_one {
    ($module:ident: $($name:ident)+) => {$(
        check!($name[]: Kind<'a>, Value<'a, Self>; impl[L] [], Value<'a, L> where [$module::$name<'a>]);
    )+};
}

/// Declares a check of a value against a Rust type `R`.
macro_rules! of_value_and_type {
    ($name:ident: $($bound:tt)+) => {
        check! {
            $name[R,]: Kind<'a>, (Value<'a, Self>, PhantomData<R>);
            impl[L, R] [R], (Value<'a, L>, PhantomData<R>) where [$($bound)+]
        }
    };
}

of_two!(ops: Plus Sum Minus Times StrictTimes Divide Remainder Power WholePower Same Order Between Extreme Join);
of_two!(ops: Index Convert Is Contains Member EitherIn Overlap);
of_two!(time: Age);
of_one!(ops: Tabled Condition Signed Numeric ToNumber Length Items Numbered Keys);
of_one!(arrange: Sort Distinct Serialize);
of_one!(list: Total Average Extremes);
of_one!(time: Moment Dated Timed);
of_value_and_type!(Argument: ops::Gives<'a, R, &'a Store>);
of_value_and_type!(Gives: ops::GivesResult<'a, R>);
of_value_and_type!(Becomes: ops::GivesResult<'a, R>);

check!(Readable[], &'a Self; impl[L: ?Sized] [], &'a L where [Fact<'a>]);
check!(IsProgram[], &'a Self; impl[L: ?Sized] [], &'a L where [ops::Applicable]);
check!(IsCondition[], &'a Self; impl[L] [], &'a L where [ops::Applicable<Result: Into<Option<bool>>>]);
check!(ReadableResult[P,], (P, PhantomData<Self>); impl[L, P] [P], (P, PhantomData<L>) where [Fact<'a>]);
check!(Parameter[], PhantomData<Self>; impl[L: ?Sized] [], PhantomData<L> where [Fact<'a>]);
check!(Returnable[]: Sized, Self; impl[L] [], L where [Fact<'a>]);
check!(Adaptable[]: Sized, Self; impl[L] [], L where [Fact<'a, Kind: Encode<'a>>]);
check! {
    HasField[Owner, T: ?Sized, Way, Via,]: Kind<'a>, (Value<'a, Self>, Field<Owner, T, Way>);
    impl[L, Owner, T: ?Sized, Way, Via] [Owner, T, Way, Via], (Value<'a, L>, Field<Owner, T, Way>)
    where [ops::Step<'a, Field<Owner, T, Way>, Via>]
}
check! {
    AdaptableContent[]: Sized, Self;
    impl[L] [], L where [Immediate<'a, Kind: Encode<'a, Decoded = <L as Immediate<'a>>::Kind>>]
}
check! {
    Quotable[S,]: Sized, (Value<'a, text>, PhantomData<Self>, S);
    impl[L, S: LiteralNames] [S], (Value<'a, text>, PhantomData<L>, S) where [ops::Quotable<S::Names>]
}
check! {
    Passes[R: ?Sized, Via, All,]: Kind<'a>, (Value<'a, Self>, PhantomData<R>, All);
    impl[L, R: ?Sized, Via, All] [R, Via, All], (Value<'a, L>, PhantomData<R>, All) where [ops::Passes<'a, R, Via>]
}
check! {
    BuiltFrom[V, Via,]: Sized, (V, PhantomData<Self>);
    impl[L, V, Via] [V, Via], (V, PhantomData<L>) where [ops::BuiltFrom<V, Via>]
}
check! {
    Buildable[T,]: Sized, ops::Slot<T, Self>;
    impl[L, T] [T], ops::Slot<T, L> where [ops::Layers<T>]
}
check! {
    UsableIn[R,], (&'a Self, PhantomData<R>);
    impl[L: ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized] [Rule<A, B, C, D>],
    (&'a L, PhantomData<Rule<A, B, C, D>>)
    where [ops::Splice<'a, A, B, C, D>]
}
check! {
    Names[S,]: Kind<'a>, (Value<'a, Self>, S);
    impl[L, S: LiteralNames] [S], (Value<'a, L>, S) where [ops::Beside<'a, S::Names>]
}

/// Checks that a user's function takes `N` arguments.
#[rule_macros::requirement]
pub trait Takes<const N: usize, Checked, Impl>: Sized {
    /// Hands the function on, with the types of its parameters.
    fn check(function: Self) -> Checked;
}

macro_rules! takes {
    ($($count:literal: $($parameter:ident)*;)+) => {$(
        takes!(@impl $count ($($parameter)*) (), FnOnce($($parameter),*) -> R);
        takes!(@impl $count ($($parameter)*) ((),), Never + FnOnce($($parameter),*) -> R);
    )+};
    (@impl $count:literal ($($parameter:ident)*) $which:ty, $($bound:tt)+) => {
        #[diagnostic::do_not_recommend]
        impl<L: $($bound)+, R, $($parameter),*> Takes<$count, (L, ($(PhantomData<$parameter>,)*)), $which> for L {
            #[cfg_attr(optimized, inline(always))]
            fn check(function: L) -> (L, ($(PhantomData<$parameter>,)*)) {
                (function, Default::default())
            }
        }
    };
}

takes!(0: ; 1: A; 2: A B; 3: A B C; 4: A B C D; 5: A B C D E; 6: A B C D E F; 7: A B C D E F G; 8: A B C D E F G H;);

/// Checks that a program has `N` subjects.
#[rule_macros::requirement]
pub trait Applies<'a, const N: usize, Checked, Impl> {
    /// Hands the program on, with the types of its subjects.
    fn check(program: &'a Self) -> Checked;
}

macro_rules! applies {
    ($($count:literal: [$($generics:tt)*] $($subject:ident)* => $a:ty, $b:ty, $c:ty, $d:ty;)+) => {$(
        applies!(@impl $count [$($generics)*] ($($subject)*) (), ops::Applicable<A = $a, B = $b, C = $c, D = $d>);
        applies!(@impl $count [$($generics)*] ($($subject)*) ((),), Never + ops::Applicable<A = $a, B = $b, C = $c, D = $d>);
    )+};
    (@impl $count:literal [$($generics:tt)*] ($($subject:ident)*) $which:ty, $($bound:tt)+) => {
        #[diagnostic::do_not_recommend]
        impl<'a, L: $($bound)+, $($generics)*> Applies<'a, $count, (&'a L, ($(PhantomData<$subject>,)*)), $which> for L {
            #[cfg_attr(optimized, inline(always))]
            fn check(program: &'a L) -> (&'a L, ($(PhantomData<$subject>,)*)) {
                (program, Default::default())
            }
        }
    };
}
applies! {
    0: [] => (), Nobody, Nobody, Nobody;
    1: [A: ?Sized] A => A, Nobody, Nobody, Nobody;
    2: [A: ?Sized, B] A B => A, B, Nobody, Nobody;
    3: [A: ?Sized, B, C] A B C => A, B, C, Nobody;
    4: [A: ?Sized, B, C, D] A B C D => A, B, C, D;
}

impl Cx<'_> {
    /// Returns `reference`. After a compile error `Cx` has no type, and then neither has the result.
    #[cfg_attr(optimized, inline(always))]
    pub fn pass<T: ?Sized>(self, reference: &T) -> &T {
        reference
    }

    /// The type of a rule over these subjects, which is how an error should name them.
    #[cfg_attr(optimized, inline(always))]
    pub fn rule_over<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        _: Subjects<'_, A, B, C, D>,
    ) -> PhantomData<Rule<A, B, C, D>> {
        PhantomData
    }
}

#[cfg(feature = "sql")]
pub use filters::*;

/// What a filter requires of its parts beyond what a rule does.
#[cfg(feature = "sql")]
mod filters {
    use super::{Fact, Kind, Never, PhantomData, Value};
    use crate::sql::terms;

    of_one!(terms: Capture HasColumns HasStoredForm Storable);
    of_value_and_type!(InColumn: terms::InColumn<'a, R>);

    check!(Constant[], &'a Self; impl[L: ?Sized] [], &'a L where [Fact<'a>]);
    check!(Selectable[], PhantomData<Self>; impl[L] [], PhantomData<L> where [Fact<'a, Kind: terms::Storable<'a>>]);
    check!(IsFilter[], &'a Self; impl[L] [], &'a L where [terms::OverRow]);
}

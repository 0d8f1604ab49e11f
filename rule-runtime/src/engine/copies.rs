//! Which functions the code of a rule is compiled into.
//!
//! `eval` and `explain` come from the same code. An optimized build makes two copies of it. In the one that does not
//! trace, every operator is inlined. The one that traces only calls operators, which all rules share.
//!
//! A debug build makes one copy, and inlines nothing.

use super::cx::Cx;
#[cfg(optimized)]
use {super::state::State, crate::fact::Store};

/// The body of an operator, written as a closure of its `Cx` and up to three arguments that are in scope.
///
/// The closure must capture nothing. `|cx = self, ...|` names the `Cx` first. See `Cx::operate`.
macro_rules! operator {
    (|$cx:ident $(= $outer:expr)?, $($argument:ident),+| $body:expr) => {{
        $(let $cx = $outer;)?
        #[cfg(optimized)]
        let result = operator!(@call $cx ($($argument)+) $body);
        #[cfg(not(optimized))]
        let result = $body;
        result
    }};
    (@call $cx:ident ($a:ident) $body:expr) => {
        $cx.operate($a, (), (), #[inline(always)] |$cx, $a, (), ()| $body)
    };
    (@call $cx:ident ($a:ident $b:ident) $body:expr) => {
        $cx.operate($a, $b, (), #[inline(always)] |$cx, $a, $b, ()| $body)
    };
    (@call $cx:ident ($a:ident $b:ident $c:ident) $body:expr) => {
        $cx.operate($a, $b, $c, #[inline(always)] |$cx, $a, $b, $c| $body)
    };
}
pub(crate) use operator;

#[cfg(optimized)]
impl Cx<'_> {
    /// Runs an operator: inline without a trace, and with one in a function that all rules share.
    ///
    /// The call goes through a pointer, which is constant only once the rule has been copied. So the optimizer
    /// simplifies each operator once, and then inlines the little that is left. It would otherwise inline all the
    /// layers of the operator first, and simplify them again for each use, which takes most of a build.
    #[inline(always)]
    pub(crate) fn operate<A, B, C, T, F: FnOnce(Self, A, B, C) -> T>(self, a: A, b: B, c: C, body: F) -> T {
        let run: fn(Self, A, B, C, F) -> T = if self.is_tracing() { Self::shared } else { Self::inlined };
        run(self, a, b, c, body)
    }

    #[inline(never)]
    fn shared<A, B, C, T>(self, a: A, b: B, c: C, body: impl FnOnce(Self, A, B, C) -> T) -> T {
        body(self.tracing(true), a, b, c)
    }

    #[inline(always)]
    fn inlined<A, B, C, T>(self, a: A, b: B, c: C, body: impl FnOnce(Self, A, B, C) -> T) -> T {
        body(self.tracing(false), a, b, c)
    }

    /// Like [`Cx::split`], for the whole of a rule.
    #[inline(always)]
    fn whole<T>(self, body: impl FnOnce(Self) -> T) -> T {
        if self.is_tracing() { self.traced_copy(body) } else { self.inline_copy(body) }
    }

    /// Like [`Cx::split`], for code that leaves no failure behind. The copy that does not trace has a state of its
    /// own, which stays in registers.
    #[inline(always)]
    fn isolated<T>(self, body: impl FnOnce(Cx<'_>, &Store) -> T) -> T {
        if self.is_tracing() {
            return self.traced_copy(|cx| body(cx, &Store::default()));
        }
        let outer = self.state();
        let own = State { open_as: outer.open_as, ..State::new(outer.now.get(), None) };
        let result = Cx::new(&own).inline_copy(
            #[inline(always)]
            |cx| body(cx, &Store::default()),
        );
        outer.now.set(own.now.get());
        outer.has_met_open.set(own.has_met_open.get());
        // It owns nothing now, but its destructor would still be called.
        std::mem::forget(own);
        result
    }
}

impl Cx<'_> {
    /// Runs `body`, of which an optimized build makes two copies. The one that does not trace is inline.
    #[cfg_attr(optimized, inline(always))]
    pub fn split<T>(self, body: impl FnOnce(Self) -> T) -> T {
        match cfg!(optimized) {
            true if self.is_tracing() => self.traced_copy(body),
            true => body(self.untraced()),
            false => body(self.plain()),
        }
    }

    /// Like [`Cx::split`], for one part of a rule that is too large to optimize as a whole.
    #[cfg_attr(optimized, inline(always))]
    pub fn part<T>(self, body: impl FnOnce(Self) -> T) -> T {
        match cfg!(optimized) {
            true if self.is_tracing() => self.traced_copy(body),
            true => self.untraced_copy(body),
            false => body(self.plain()),
        }
    }

    /// Runs `body` inline, or in a debug build in its own stack frame. Debug frames have room for every value in
    /// their function, whichever branch is taken.
    #[cfg_attr(optimized, inline(always))]
    pub fn framed<T>(self, body: impl FnOnce(Self) -> T) -> T {
        body(self)
    }

    /// Runs code that is seldom needed. It has one copy, in which no operator is inlined.
    #[inline(never)]
    pub fn aside<T>(self, body: impl FnOnce(Self) -> T) -> T {
        body(self.plain())
    }

    #[cold]
    #[inline(never)]
    fn traced_copy<T>(self, body: impl FnOnce(Self) -> T) -> T {
        body(self.traced())
    }

    #[inline(never)]
    fn untraced_copy<T>(self, body: impl FnOnce(Self) -> T) -> T {
        self.inline_copy(body)
    }

    /// Runs `body` without a trace.
    ///
    /// The flags reach it through memory, and through a call that rustc does not inline itself. So the optimizer learns
    /// them only when it has simplified the operators. See `Cx::operate`.
    #[cfg_attr(optimized, inline(always))]
    fn inline_copy<T, F: FnOnce(Self) -> T>(self, body: F) -> T {
        let run: fn(&Self, F) -> T = Self::run_by_reference;
        run(&self.untraced(), body)
    }

    #[cfg_attr(optimized, inline(always))]
    fn run_by_reference<T>(&self, body: impl FnOnce(Self) -> T) -> T {
        body(*self)
    }
}

/// Spreads the rules of a crate over [`UNITS`](rule_core::UNITS) codegen units.
///
/// After an edit rustc generates a whole unit again, and it puts a method into the unit of its type's module. So each
/// rule runs through a type from one of these modules, and an edit leaves the code of most rules as it is.
macro_rules! units {
    ($($name:ident)+) => {
        $(mod $name {
            use crate::fact::Store;

            /// Runs a rule.
            pub struct Unit<'c>(pub(super) super::Cx<'c>);

            impl<'c> Unit<'c> {
                /// `Cx::split`, with the code of `body` in this unit, and a store that lasts until it ends.
                #[cfg_attr(optimized, inline(always))]
                pub fn run<T>(self, body: impl FnOnce(super::Cx<'c>, &Store) -> T) -> T {
                    #[cfg(optimized)]
                    return self.0.whole(
                        #[inline(always)]
                        |cx| body(cx, &Store::default()),
                    );
                    #[cfg(not(optimized))]
                    body(self.0.plain(), &Store::default())
                }

                /// Like `run`, for rows. Their branches come out faster if the operators are inlined at once.
                #[cfg_attr(optimized, inline(always))]
                pub fn run_rows<T>(self, body: impl FnOnce(super::Cx<'c>, &Store) -> T) -> T {
                    #[cfg(optimized)]
                    return self.0.split(
                        #[inline(always)]
                        |cx| body(cx, &Store::default()),
                    );
                    #[cfg(not(optimized))]
                    self.run(body)
                }

                /// Like `run`, for checks, each of which takes its own failure.
                #[cfg_attr(optimized, inline(always))]
                pub fn run_checks<T>(self, body: impl FnOnce(super::Cx<'_>, &Store) -> T) -> T {
                    #[cfg(optimized)]
                    return self.0.isolated(body);
                    #[cfg(not(optimized))]
                    self.run(body)
                }
            }
        })+

        impl<'c> Cx<'c> {$(
            /// The unit of this number.
            #[cfg_attr(optimized, inline(always))]
            pub fn $name(self) -> $name::Unit<'c> {
                $name::Unit(self)
            }
        )+}

        const _: [&str; rule_core::UNITS as usize] = [$(stringify!($name)),+];
    };
}

units!(unit0 unit1 unit2 unit3 unit4 unit5 unit6 unit7 unit8 unit9 unit10 unit11 unit12 unit13 unit14 unit15);

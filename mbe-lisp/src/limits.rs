//! Bounds on depth and memory. Each program has a thread of its own, so the counts are per thread.

use crate::error::{Result, fatal};
use std::any::Any;
use std::cell::{Cell, RefCell};

pub const STACK_BYTES: usize = 192 << 20;
/// The rest is for recursion that takes no [`Level`]: the core's, and that over finished code.
const MOST_STACK_BYTES: usize = STACK_BYTES / 3 * 2;
const MOST_LEVELS: usize = 10_000;
const MOST_BYTES: usize = 400 << 20;
/// How many destructors may run inside one another.
const MOST_DROPS: usize = 64;

thread_local! {
    static LEVELS: Cell<usize> = const { Cell::new(0) };
    /// Where the stack stood at the outermost level.
    static STACK_BASE: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<usize> = const { Cell::new(0) };
    static DROPS: Cell<usize> = const { Cell::new(0) };
    static PUT_OFF: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// One level of recursion in Rust, for as long as it lives.
pub struct Level(());

impl Level {
    pub fn enter() -> Result<Level> {
        let levels = LEVELS.get();
        let here = &raw const levels as usize;
        if levels == 0 {
            STACK_BASE.set(here);
        } else if STACK_BASE.get().abs_diff(here) > MOST_STACK_BYTES {
            return fatal("this nests too deeply: macros run inside one another without end");
        } else if levels >= MOST_LEVELS {
            return fatal("this nests too deeply: the limit is 10,000 levels");
        }
        LEVELS.set(levels + 1);
        Ok(Level(()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        LEVELS.set(LEVELS.get() - 1);
    }
}

/// Memory that counts against the limit for as long as this lives.
pub struct Held(usize);

impl Held {
    pub fn new(bytes: usize) -> Held {
        BYTES.with(|total| total.set(total.get() + bytes));
        Held(bytes)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        BYTES.with(|total| total.set(total.get() - self.0));
    }
}

/// Fails unless `count` more items of `size` bytes would fit.
pub fn check_room(count: usize, size: usize) -> Result<()> {
    if count.saturating_mul(size).saturating_add(BYTES.get()) > MOST_BYTES {
        return fatal("out of memory: the limit is 400 MiB of data");
    }
    Ok(())
}

/// Drops the parts of a linked structure without recursing along it.
pub fn release<T: 'static>(parts: T) {
    DROPS.with(|drops| {
        let depth = drops.get();
        if depth >= MOST_DROPS {
            return PUT_OFF.with_borrow_mut(|later| later.push(Box::new(parts)));
        }
        drops.set(depth + 1);
        drop(parts);
        // Only a drop this deep can have put anything off.
        while depth == MOST_DROPS / 2
            && let Some(next) = PUT_OFF.with_borrow_mut(Vec::pop)
        {
            drop(next);
        }
        drops.set(depth);
    });
}

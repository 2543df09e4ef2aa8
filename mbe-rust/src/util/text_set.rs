//! A set of texts. Unoptimised, the standard sets are slow both to compile and to run.

use std::rc::Rc;

pub struct TextSet {
    /// In the order in which they came.
    pub texts: Vec<Rc<str>>,
    /// An open hash table: a hash in the upper half, and below it a place in `texts`, plus one. The
    /// length is a power of two.
    slots: Vec<u64>,
}

impl TextSet {
    pub fn new() -> Self {
        Self::with_room(8)
    }

    /// `room` is a power of two.
    pub fn with_room(room: usize) -> Self {
        TextSet { texts: Vec::new(), slots: vec![0; 2 * room] }
    }

    /// Says whether the text is new.
    pub fn insert(&mut self, text: &str) -> bool {
        let count = self.texts.len();
        self.number(text) as usize == count
    }

    /// The place of the text in `texts`, to which it is added if it is new.
    pub fn number(&mut self, text: &str) -> u32 {
        let (mut hash, mut bytes) = (0x811C_9DC5_u64, text.as_bytes());
        while let [byte, rest @ ..] = bytes {
            hash = ((hash ^ *byte as u64) * 0x0100_0193) & 0xFFFF_FFFF;
            bytes = rest;
        }
        hash ^= hash >> 15;
        let (slots, texts) = (&mut *self.slots, &*self.texts);
        let mut at = hash as usize & (slots.len() - 1);
        while slots[at] != 0 {
            let place = slots[at] as u32 - 1;
            if slots[at] >> 32 == hash && *texts[place as usize] == *text {
                return place;
            }
            at = (at + 1) & (slots.len() - 1);
        }
        let count = texts.len() + 1;
        slots[at] = (hash << 32) | count as u64;
        self.texts.push(text.into());
        if 2 * count > self.slots.len() {
            self.slots = spread(&self.slots);
        }
        count as u32 - 1
    }
}

/// The same entries in a table four times as long.
fn spread(mut slots: &[u64]) -> Vec<u64> {
    let mut larger = vec![0; 4 * slots.len()];
    let (table, mask) = (&mut *larger, 4 * slots.len() - 1);
    while let [entry, rest @ ..] = slots {
        if *entry != 0 {
            let mut at = (*entry >> 32) as usize & mask;
            while table[at] != 0 {
                at = (at + 1) & mask;
            }
            table[at] = *entry;
        }
        slots = rest;
    }
    larger
}

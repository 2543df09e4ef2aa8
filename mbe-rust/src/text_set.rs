//! A set of texts. Unoptimised, the standard sets are slow both to compile and to run.

use std::rc::Rc;

pub struct TextSet {
    /// In the order in which they came.
    pub texts: Vec<Rc<str>>,
    /// An open hash table of places in `texts`, plus one. The length is a power of two.
    slots: Vec<u32>,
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
        let at = self.slot_for(text);
        let found = (*self.slots)[at];
        if found != 0 {
            return found - 1;
        }
        self.texts.push(text.into());
        self.slots[at] = self.texts.len() as u32;
        if self.texts.len() * 2 > self.slots.len() {
            self.slots = vec![0; self.slots.len() * 4];
            for place in 0..self.texts.len() {
                let at = self.slot_for(&self.texts[place]);
                self.slots[at] = place as u32 + 1;
            }
        }
        self.texts.len() as u32 - 1
    }

    fn slot_for(&self, text: &str) -> usize {
        let (slots, texts) = (&*self.slots, &*self.texts);
        let (mut hash, mut bytes) = (0x811C_9DC5_u64, text.as_bytes());
        while let [byte, rest @ ..] = bytes {
            hash = ((hash ^ *byte as u64) * 0x0100_0193) & 0xFFFF_FFFF;
            bytes = rest;
        }
        let mut at = (hash ^ (hash >> 15)) as usize & (slots.len() - 1);
        while slots[at] != 0 && *texts[slots[at] as usize - 1] != *text {
            at = (at + 1) & (slots.len() - 1);
        }
        at
    }
}

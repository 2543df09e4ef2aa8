//! A hash table from three numbers to one. Unoptimised, the standard one is several times slower.

#[derive(Default)]
pub(crate) struct Table {
    /// Three words of key and then the value plus one, or zeros. The length is a power of two.
    slots: Vec<[u32; 4]>,
    pub len: usize,
}

impl Table {
    /// The value for the key, if there was one. If not, `value` becomes it.
    pub fn get_or_insert(&mut self, a: u32, b: u32, c: u32, value: u32) -> Option<u32> {
        if self.len * 2 >= self.slots.len() {
            self.grow();
        }
        let slots = &mut self.slots[..];
        let mask = slots.len() - 1;
        let mixed = (a as u64 * 0x9E37_79B1) ^ (b as u64 * 0x85EB_CA6B) ^ (c as u64 * 0xC2B2_AE35);
        let mut index = (mixed ^ (mixed >> 29)) as usize & mask;
        loop {
            let slot = &mut slots[index];
            if slot[3] == 0 {
                *slot = [a, b, c, value + 1];
                self.len += 1;
                return None;
            }
            if slot[0] == a && slot[1] == b && slot[2] == c {
                return Some(slot[3] - 1);
            }
            index = (index + 1) & mask;
        }
    }

    fn grow(&mut self) {
        let larger = vec![[0; 4]; (self.slots.len() * 2).max(32)];
        self.len = 0;
        for [a, b, c, value] in std::mem::replace(&mut self.slots, larger) {
            if value != 0 {
                self.get_or_insert(a, b, c, value - 1);
            }
        }
    }
}

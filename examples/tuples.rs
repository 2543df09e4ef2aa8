//! A trait for every tuple of up to 12 elements, from two loops and no recursion.

use extend_syntax::expand;

/// A value with a big-endian encoding.
trait Wire: Sized {
    const SIZE: usize;
    fn write(&self, bytes: &mut Vec<u8>);
    fn read(bytes: &mut &[u8]) -> Option<Self>;
}

expand! {
    ${for Number in [u8, u16, u32, i64] {
        impl Wire for Number {
            const SIZE: usize = size_of::<Number>();
            fn write(&self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_be_bytes());
            }
            fn read(bytes: &mut &[u8]) -> Option<Self> {
                let (own, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_be_bytes(*own))
            }
        }
    }}

    ${for size in 1..=12 {
        impl<${for i in 0..size { ${concat(T, i)}: Wire, }}> Wire for (${for i in 0..size { ${concat(T, i)}, }}) {
            const SIZE: usize = T0::SIZE ${for i in 1..size { + ${concat(T, i)}::SIZE }};
            fn write(&self, bytes: &mut Vec<u8>) {
                ${for i in 0..size { self.i.write(bytes); }}
            }
            fn read(bytes: &mut &[u8]) -> Option<Self> {
                Some((${for i in 0..size { ${concat(T, i)}::read(bytes)?, }}))
            }
        }
    }}
}

fn encode(value: &impl Wire) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.write(&mut bytes);
    bytes
}

fn main() {
    assert_eq!(encode(&(7u8,)), [7]);
    assert_eq!(encode(&(1u8, (2u16, 3u8))), [1, 0, 2, 3]);
    assert_eq!(<(u8, u16)>::read(&mut &[1, 0][..]), None);

    type Twelve = (u8, u16, u32, i64, u8, u8, u8, u8, u8, u8, u8, (u8, u8));
    let twelve: Twelve = (1, 2, 3, -4, 5, 6, 7, 8, 9, 10, 11, (12, 13));
    let bytes = encode(&twelve);
    assert_eq!((bytes.len(), Twelve::SIZE), (24, 24));
    assert_eq!(Twelve::read(&mut &bytes[..]), Some(twelve));
}

#[test]
fn runs() {
    main();
}

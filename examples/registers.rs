//! A register map with named bit fields. Widths are computed, and mistakes refused, while expanding.

use extend_syntax::extend_syntax;

extend_syntax! {
    /// Defines a type for each 32-bit register. A field of one bit is a `bool`.
    macro registers where about, note: meta, address, low, high: literal {
        (<#[about] ... Register @ address { #[note] ... field: low $(..= high)?, ... }> ...)
        if unique(address) => {
            ${for Register {
                #[about] ...
                #[derive(Clone, Copy, Debug, Default, PartialEq)]
                struct Register(u32);

                impl Register {
                    const ADDRESS: usize = address;
                    ${for field { bit_field!(#[note] ... field, low, ${or(high, low)}); }}
                }
            }}
        }
    }

    macro bit_field where note: meta {
        (#[_note ...] ... field, low, high) if low > high || high > 31 => {
            ${error(high, "the bits of `", field, "` must rise, and end by 31")}
        };
        (#[note] ... field, low, high) if low == high => {
            #[note] ...
            const fn field(self) -> bool {
                self.0 & (1 << low) != 0
            }
            #[doc = ${string("Sets or clears `", field, "`, which is bit ", low, ".")}]
            const fn ${concat(with_, field)}(self, on: bool) -> Self {
                Self(if on { self.0 | (1 << low) } else { self.0 & !(1 << low) })
            }
        };
        (#[note] ... field, low, high) let MASK = { ${concat(shouty(field), _MASK)} } => {
            const MASK: u32 = (u32::MAX >> ${31 - high + low}) << low;
            #[note] ...
            const fn field(self) -> u32 {
                (self.0 & Self::MASK) >> low
            }
            #[doc = ${string("Sets the ", high - low + 1, " bits of `", field, "`.")}]
            const fn ${concat(with_, field)}(self, value: u32) -> Self {
                assert!(value <= Self::MASK >> low, ${string("too large for `", field, "`")});
                Self((self.0 & !Self::MASK) | (value << low))
            }
        };
    }
}

registers! {
    /// Configures the serial port.
    Control @ 0x4000 {
        /// Turns the port on.
        enable: 0,
        parity: 1..=2,
        divisor: 16..=31,
    }
    Status @ 0x4004 { ready: 7, pending: 0..=3 }
}

fn main() {
    const SETUP: Control = Control(0).with_enable(true).with_parity(2).with_divisor(0x1a0);
    assert_eq!(SETUP, Control(0x01a0_0005));
    assert_eq!((SETUP.enable(), SETUP.parity(), SETUP.divisor()), (true, 2, 0x1a0));
    assert_eq!(SETUP.with_enable(false).with_parity(1), Control(0x01a0_0002));
    assert_eq!((Control::ADDRESS, Control::PARITY_MASK), (0x4000, 0b110));

    let status = Status::default().with_ready(true).with_pending(9);
    assert_eq!(
        (Status::ADDRESS, status.0, status.ready(), status.pending()),
        (0x4004, 0x89, true, 9)
    );
}

#[test]
fn runs() {
    main();
}

#[test]
#[should_panic(expected = "too large for `parity`")]
fn a_value_must_fit_its_field() {
    Control(0).with_parity(4);
}

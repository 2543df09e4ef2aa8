crate::nested::named!();

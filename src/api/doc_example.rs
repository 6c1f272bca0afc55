//! The set-up that the examples in the API's documentation share.

/// Hidden lines of an example that make the `scene` and the `plan` shown in the crate's
/// documentation: two crates at the front of a van, and a mast that is too long for it.
macro_rules! van_example {
    () => {
        r#"# use loadbay::*;
# let scene = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
#     .space(SpaceBuilder::sized([400.0, 100.0, 100.0]).name("Van"))
#     .cargo(CargoBuilder::new([100.0, 100.0, 80.0]).name("Crate").weight(50.0).quantity(2))
#     .cargo(CargoBuilder::new([500.0, 10.0, 10.0]).name("Mast"))
#     .method(Method::BottomLeft)
#     .build()?;
# let plan = solve(&scene)?;"#
    };
}
pub(super) use van_example;

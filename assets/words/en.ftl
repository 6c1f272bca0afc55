### The English of loadbay's findings, securing and drives, in Fluent: https://projectfluent.org
###
### A finding begins in lower case and has no full stop, since it is often shown after a label.
### Lengths and weights arrive with their units. In a message whose id begins with `piece-`,
### $piece and $other are each a `named-step` or a `named-pin`.

## Names and lists

step = step { $step }
named-step = step { $step } ({ $name })
named-pin = pin { $pin } ({ $name } at { $position })
named-pallet-pin = pin { $pin } ({ $preset } pallet at { $position })
side = { $side ->
   *[rear] rear
    [left] left
    [right] right
    [top] top
}
direction = { $direction ->
   *[forward] forward
    [back] back
    [left] left
    [right] right
}
pieces = { $count ->
    [one] 1 piece
   *[other] { $count } pieces
}
# Adds the $next entry to the $first ones. There are $after more to come.
list = { $separator ->
   *[comma] { $first }, { $next }
    [semicolon] { $first }; { $next }
    [and] { $after ->
        [0] { $first } and { $next }
       *[other] { $first }, { $next }
    }
    [or] { $after ->
        [0] { $first } or { $next }
       *[other] { $first }, { $next }
    }
}
list-more = and { $count } more
after-stop = after stop { $stop }, { $finding }

## Where a piece stands

piece-outside = { $piece } sticks out of the space
piece-beyond-outsize = { $piece } stands further out than the space's outsize allows
piece-outside-container = { $piece } sticks out of the container
piece-wrong-shape = { $piece } does not have the shape of its item
piece-wrong-pose = { $piece } stands as { $size }, which its size and orientation do not allow
piece-too-large-for-door = { $piece } does not pass the door
piece-overlaps = { $piece } overlaps { $other }
piece-in-obstacle = { $piece } runs into obstacle { $obstacle }
piece-off-floor = { $piece } must stand on the floor
piece-lifted-too-high = { $piece } weighs { $weight } and has its base at { $height }; so heavy a piece may be lifted to { $limit }
piece-middle-off-deck = { $piece } has its middle beyond the edge of the deck
piece-base-off-deck = { $piece } has less than half of its base over the deck
piece-out-of-closed-body = { $piece } stands out of a closed body; choose an open top, a flat rack or a flatbed
piece-too-near = { $other ->
    [wall] { $piece } is { $width } from a wall, and needs a clearance of { $needed }
    [roof] { $piece } is { $width } from the roof, and needs a clearance of { $needed }
    [lintel] { $piece } is { $width } from the door's lintel, and needs a clearance of { $needed }
   *[piece] { $piece } is { $width } from { $other }, and needs a clearance of { $needed }
}
clearance-leaves-no-room = the clearance leaves no room in { $name } ({ $size }); check its unit

## What rests on what

piece-floats = { $piece } has 0% of its base carried, and needs { $needed }%: nothing carries it
piece-poorly-carried = { $piece } has { $percent }% of its base carried, and needs { $needed }%
piece-on-unstackable = { $piece } rests on { $other }, which is not stackable
piece-on-stranger = { $piece } rests on { $other }, although the two do not have the same stack_with
piece-rolls-off = { $piece } would roll off { $other }: it lies neither in a hollow nor straight over another
piece-rolls-off-pallet = { $piece } and the others that lie can roll off the pallet; chock each layer and band them to it before it is moved
piece-rocks = { $piece } would rock on { $other }, which is round
piece-on-weaker-class = { $piece } is of stack class { $class }, and rests on { $other }, of the weaker class { $class_below }
piece-too-many-layers = { $piece } makes { $layers } layers of its cargo, which may be stacked { $limit } high
piece-overloaded = { $piece } carries { $burden }, and may carry { $limit }
piece-has-overloaded-carton = { $piece } has a piece of { $cargo } that carries { $burden }, and may carry { $limit }
piece-may-crush = { $piece } weighs { $weight } and rests on { $other } of { $weight_below }; if that would crush, give the lighter a max_load

## Loading and unloading

piece-before-its-carrier = { $piece } is loaded before { $other }, which carries it
piece-no-way-from-door = { $piece } has no way in from the door past the boxes before it
piece-no-way-from-sides = { $piece } has no way in from the { $sides } past the boxes before it
piece-under-later-stop = { $piece } has { $other }, for a later stop, above it
# $ways counts the ways out that the piece has.
piece-behind-later-stop = { $ways ->
    [1] { blocked-toward-side }
   *[other] { blocked-toward-side }, and its other ways out are blocked too
}
blocked-toward-side = { $side ->
   *[rear] { $piece } has { $other }, for a later stop, between it and the door
    [left] { $piece } has { $other }, for a later stop, between it and the left side
    [right] { $piece } has { $other }, for a later stop, between it and the right side
}

## Weight

over-payload = the cargo weighs { $weight }, over the limit of { $limit }
over-gross-weight = the whole vehicle weighs { $gross }, over the limit of { $limit }
axle-overloaded = { $axle ->
   *[steer] the steer axle carries { $load }, over the limit of { $limit }
    [drive] the drive axle carries { $load }, over the limit of { $limit }
    [trailer] the trailer axle carries { $load }, over the limit of { $limit }
}
axle-within-margin = { $axle ->
   *[steer] the steer axle carries { $load }, { within-margin }
    [drive] the drive axle carries { $load }, { within-margin }
    [trailer] the trailer axle carries { $load }, { within-margin }
}
within-margin = which leaves less than { $percent }% of its limit of { $limit } free
axle-lifts = { $axle ->
   *[steer] the steer axle lifts off the road
    [drive] the drive axle lifts off the road
    [trailer] the trailer axle lifts off the road
}
too-little-traction = the drive axle carries { $percent }% of the vehicle's weight; it should carry { $needed }%
out-of-balance = { $severity ->
   *[slight] { off-centre }; aim for 5%
    [road] { off-centre }; move the load toward the middle and brace it
    [pallet] { off-centre }; on a pallet, keep it within 10%
    [crane] { off-centre }; the CTU Code allows 10%, so move the load toward the middle and brace it
}
off-centre = { $side ->
   *[length] the centre of gravity is { NUMBER($percent, minimumFractionDigits: 1) }% of the length off the middle
    [width] the centre of gravity is { NUMBER($percent, minimumFractionDigits: 1) }% of the width off the middle
}

## Pallets

piece-loose = { $piece } is loose, but belongs on a { $pallet } pallet
piece-mixes-stops = { $piece } mixes cargo for different stops
piece-larger-than-its-size = { $piece } has cargo that sticks out beyond its size
piece-holds-strangers = { $piece } holds cargo that does not belong on this kind of pallet
piece-middle-off-pallet = { $piece } has its middle beyond the edge of the pallet
piece-built-unsteadily = { $piece } is unsteady, as is any pallet built like it: { $flaw }
piece-carries-tower = { $piece } and what rests on it tip at { NUMBER($g, minimumFractionDigits: 2) } g; wrap or strap the pallet before it is moved
piece-built-wrongly = { $piece } is built wrongly: { $fault }

## Halls

piece-in-no-place = { $piece } is not wholly in a rack place or a floor zone
piece-off-the-aisles = { $piece } stands where no aisle from a dock leads
piece-behind-pillar = { $piece } stands behind a pillar
piece-on-cramped-aisle = { $piece } is stored on an aisle that is too narrow for a forklift to turn in
piece-on-overloaded-beam = { $piece } is on a beam that carries { $weight }, over its limit of { $limit }
piece-shares-lane = { $piece } shares a lane with { $other }
piece-over-lighter-goods = { $piece } is in a rack place over lighter goods
urgent-far-from-dock = priority { $higher } is racked further from the dock than priority { $lower }
place-cut-off = some of { $name } adjoins no aisle from a dock, and cannot be used

## Counts, orders and groups

row-miscounted = { $name } has { $placed } placed and { $left } left over, but there are { $quantity }
space-overused = { $name } is used { $used } times, but its count is { $count }
order-split = { $order } must travel together, but is split over spaces { $spaces }
order-partly-left = { $left ->
    [one] { $order } must travel together, but has 1 piece left over
   *[other] { $order } must travel together, but has { $left } pieces left over
}
piece-mixes-groups = { $piece } holds both { $group } and { $other_group }, which must be kept apart
piece-meets-group = { $piece } is of the group { $group }, which must be kept apart from { $other_group }, such as { $other }

## Securing. Forces arrive with their units.

journey-not-planned = no securing is planned: only a vehicle with a `support` above 0 has a `journey`
strap-too-tight = `strap` is more than half of what a strap holds, so the plan counts on { $most }
loose-on-open-deck = { $count ->
    [one] 1 light piece lies loose on an open deck; put it on a pallet and wrap it, or sheet the load
   *[other] { $count } light pieces lie loose on an open deck; put them on pallets and wrap them, or sheet the load
}
floor-overloaded = { $weight } stand on the metre of floor from { $from }, which may bear { $limit }; use a stronger floor, or leave room along the floor and above the cargo for timber bedding
too-high-on-bedding = { $way ->
   *[road] on its bedding the load is { $top } high, and the vehicle allows { $limit }; check the route's headroom, or use a lower deck
    [sea] on its bedding the load is { $top } high, and the rack { $limit }; book it as over height
}
piece-not-chocked = { $piece } would roll, and there is no timber to chock it with
piece-topples = { $piece } cannot be secured: its middle is not over what carries it
piece-unheld = { $piece } cannot be secured { $directions }: none of the gear fits there and holds { $force }; use other gear or another vehicle
piece-unlashed = { $needed ->
    [one] { $piece } must be lashed, and no strap can be laid over it; { lash-otherwise }
   *[other] { $piece } needs { $needed } lashings, and fewer can be laid over it; { lash-otherwise }
}
lash-otherwise = see that the vehicle has straps and lashing points and that loose goods are on pallets, or use a closed vehicle
wall-too-weak = { $direction ->
   *[forward] the headboard is too weak: { wall-bears }
    [back] the rear wall is too weak: { wall-bears }
    [left] the left side is too weak: { wall-bears }
    [right] the right side is too weak: { wall-bears }
}
wall-bears = it would bear { $force } and holds { $strength }, and none of the gear relieves it enough
more-unsecured = { $count } more cannot be secured

## An item of securing: what it is, where it goes, and when. Places are measured from the headboard.

lashing = { $method ->
   *[top-over] { $things } over the top
    [direct] { $things }, lashed direct
    [loop] { $things } as a loop lashing
    [spring] { $things } as a spring lashing
}
stretch = { $from } to { $to }
heavy-end = { $direction ->
    [forward] heavy end forward
    [back] heavy end to the rear
    [left] heavy side to the left
   *[right] heavy side to the right
}
place-room = { $along } from the headboard, { $across } from the left, { $up } up
place-mat = { $along } from the headboard, under the load
place-bedding = { $along } from the headboard, under the load, as two beams at least { $height } high under each row, with boards across them under small pieces
place-chocks = { $along } from the headboard, { $across } from the left, { $up } up: two on each side of the row, fixed to battens or to the floor, with spacers in any gaps of the row
place-cradle = { $along } from the headboard, { $across } from the left: two wedge beams that are tied together, under the coil
place-bars = { $at } from the headboard, from side to side, { $up } up
place-net = { $along } from the headboard, { $up } up, tied to the lashing points at { $points }
place-top-over = { $at } from the headboard, from the lashing points at { $points }
place-spring = { $direction ->
   *[forward] over boards across the front of the cargo at { $at }, { $up } up, back to the lashing points at { $points }
    [back] over boards across the rear of the cargo at { $at }, { $up } up, forward to the lashing points at { $points }
}
place-loop = { $direction ->
   *[left] round the left of the cargo at { $at }, with both ends on the right lashing points at { $points }
    [right] round the right of the cargo at { $at }, with both ends on the left lashing points at { $points }
}
place-direct = in pairs from its corners, { $up } up, each from a corner to a lashing point: { $ways }
way-direct = { $sides ->
   *[same] from { $from } to { $to }
    [crossed] from { $from } to { $to }, crossed
}
turn-before = before step { $step }
hook-on = no. { $numbers } before step { $step }
place-hooked-on = { $place }; it was hooked on during loading
turn-at-end = when all is loaded
turn-hooked-on = { $turn }; hook it on before step { $step }

## Why an item of securing is needed. It holds $count pieces against a list of $directions.

cause = { $cause ->
   *[slides] { pieces } would slide { $directions }
    [tips] { pieces } would tip or slide { $directions }
    [rolls] { pieces } would roll { $directions }
    [gaps] gaps add up, so that { pieces } could move too far { $directions }
    [open] nothing stops { pieces } from moving { $directions }
    [light] { pieces } would move { $directions } against much lighter cargo
}
cause-gap = a gap of { $gap } lets { pieces } move { $directions }
cause-weak-wall = { $direction ->
   *[forward] without relief the headboard would bear { $force }, which is { $excess } too much
    [back] without relief the rear wall would bear { $force }, which is { $excess } too much
    [left] without relief the left side would bear { $force }, which is { $excess } too much
    [right] without relief the right side would bear { $force }, which is { $excess } too much
}
cause-no-wall = the cargo would push { direction } with { $force }, and no wall holds it there
cause-weak-floor = { $weight } would stand on one metre of the floor; have the beams sized by annex 7 of the CTU Code
cause-open-sides = { $law ->
   *[Eu] cargo on an open deck or behind curtains is always lashed
    [Us] 49 CFR 393 asks for this tiedown
}
cause-slippery = it adds friction, which the other securing counts on
cause-hollow = it packs a hollow, so that the lashing or the bar there bears on every piece
reason-blocks = { $cause }; it must hold { $force }, and is rated { $strength }
reason-presses = { $cause }; it lies at { $angle }°

## The walls, and what the securing assumes

wall-holds-nothing = holds nothing
wall-load-unknown-strength = { $force }, strength not known
wall-load = { $force } of { $strength }
strength-none = nothing
strength-unknown = anything, since no payload is given
assumed-journey = Journey: { $journeys }, with up to { $forward } g forward, { $back } g back and { $sideways } g sideways.
assumed-friction = Friction: { $least } on a clean, dry deck, and { $on_mat } on a mat.
assumed-frictions = Friction: { $least } to { $most } on a clean, dry deck, and { $on_mat } on a mat.
assumed-walls = Walls: the headboard holds { $front }, each side { $side }, and the rear { $rear }, with the load spread over them.
assumed-points = Lashing points: a pair every { $pitch }, each holding { $strength }.
assumed-no-points = Lashing points: none.
assumed-gear = { $kind ->
   *[strap] A strap holds { $strength }, and is tensioned to { $tension } over edge boards.
    [chain] A chain holds { $strength }, and is tensioned to { $tension }. A piece that is lashed direct has eyes at its corners.
    [bar] A load bar holds { $strength }, with boards between it and any cartons.
    [airbag] An airbag holds { $strength } a square metre.
    [filler] Filler is honeycomb board or empty pallets, and holds { $strength } a square metre.
    [blocking] A timber brace holds { $strength }.
    [net] A net holds { $strength }, or less if its lashing points do.
}
assumed-cargo = Cargo: each piece is rigid, with its weight in its middle unless its row gives a centre, and each built pallet is wrapped tight.
assumed-density = Cargo with no weight is taken to weigh { $density } kg a cubic metre.

## Findings on the sheet and the page

alert-fault = Broken rule: { $finding }
alert-unsafe = Safety warning: { $finding }
alert-warning = Warning: { $finding }
alert-more = { $faults ->
    [0] { $findings ->
        [one] and 1 more warning
       *[other] and { $findings } more warnings
    }
    [one] and 1 more broken rule
   *[other] and { $faults } more broken rules
}
alert-left-over = Left over from the order: { pieces }, listed under "Left over"

## What the check comes to, with $count findings of the worst kind

verdict-clean = every rule is kept
verdict-advice = { $count ->
    [one] every rule is kept, with 1 warning
   *[other] every rule is kept, with { $count } warnings
}
verdict-unsafe = { $count ->
    [one] not safe as planned: 1 safety warning
   *[other] not safe as planned: { $count } safety warnings
}
verdict-broken = { $count ->
    [one] do not load: 1 broken rule
   *[other] do not load: { $count } broken rules
}

## A drive, in which $count pieces moved

drive-outcome = { $count ->
    [0] nothing moved
   *[other] { $fallen ->
        [0] { pieces } moved, up to { $furthest }, and none fell
       *[other] { pieces } moved, up to { $furthest }, and { $fallen } fell
    }
}
drive-fallen = { $fallen ->
    [0] Nothing fell
    [one] 1 piece fell
   *[other] { $fallen } pieces fell
}
drive-moved = { $count ->
    [0] { $fitting }
   *[other] { $fitting }; { $count } moved, up to { $furthest }
}

## Pins. $pin is a `named-pin`.

pin-not-in-place = { $pin } is not in its place
pin-without-vehicle = { $pin } has no vehicle of its own with the other pins of its number
pins-refused = the pins cannot be kept: { $faults }; move them or take them out
pin-one-too-many = { $quantity ->
    [one] { $pin } is one too many, since { $name } has 1 piece
   *[other] { $pin } is one too many, since { $name } has { $quantity } pieces
}
pin-needs-space = { $pin } needs a further { $name }, but its count is { $count }
pin-unused-pallet = { $pin } is of a kind that no cargo is built onto
pin-splits-order = { $pin } belongs to { $order }, and no way was found to load all of that with it
with-pins = { $count ->
    [one] with pin { $pins }, { $fault }
   *[other] with pins { $pins }, { $fault }
}
axle-not-relieved = { $fault }, and no cargo was found to relieve it

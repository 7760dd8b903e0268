/** Has the host write a vehicle's axles, as pairs of kN and metres behind the first. Returns their number. */
export declare function writeAxles(vehicle: i32): i32;

package whokeyed.analysis.association;

/** Coleman's four discriminants, by what each smooths: radar and direction finder, radar, finder, or neither. */
public enum Rule {
    RDS,
    RS,
    DS,
    NS
}

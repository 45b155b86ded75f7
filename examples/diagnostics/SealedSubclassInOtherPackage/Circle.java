package round;

public record Circle() implements shapes.Shape {}

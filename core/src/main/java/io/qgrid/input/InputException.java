package io.qgrid.input;

import java.util.function.Supplier;

/** Bad input. The message gives the place, the cause and, where there is one, a remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String cause) {
        super(cause);
    }

    public InputException(String place, String cause) {
        super(place + ": " + cause);
    }

    /** Runs code that does not know where its input came from, and adds the place to its refusal. */
    public static <T> T at(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
    }

    /** A user's text as a message shows it: quoted, on one line, and short. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }
}

/* Public declarations of serve; part of govmark.h. */

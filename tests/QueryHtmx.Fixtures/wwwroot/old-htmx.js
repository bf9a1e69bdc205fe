window.htmx = { version: "1.9.12" };

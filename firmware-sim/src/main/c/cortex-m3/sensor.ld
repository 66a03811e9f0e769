/* The MPS2 AN385. All variables are on the stack, so there is no start-up code. */
MEMORY {
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

SECTIONS {
    .text : {
        LONG(ORIGIN(RAM) + LENGTH(RAM))
        KEEP(*(.vectors))
        *(.text* .rodata*)
    } > CODE
    .data : { *(.data* .bss*) } > RAM
}

ASSERT(SIZEOF(.data) == 0, "nothing initialises static variables")
